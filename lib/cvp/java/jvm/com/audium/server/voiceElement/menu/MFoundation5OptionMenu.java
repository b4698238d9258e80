package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 5 Option Menu element, to extend or embed. */
public class MFoundation5OptionMenu extends BuiltInElement {
    public MFoundation5OptionMenu() {
        super(MFoundation5OptionMenu.class);
    }
}
