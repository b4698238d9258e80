package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 2 Option Menu element, to extend or embed. */
public class MFoundation2OptionMenu extends BuiltInElement {
    public MFoundation2OptionMenu() {
        super(MFoundation2OptionMenu.class);
    }
}
