package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 7 Option Menu element, to extend or embed. */
public class MFoundation7OptionMenu extends BuiltInElement {
    public MFoundation7OptionMenu() {
        super(MFoundation7OptionMenu.class);
    }
}
