package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 4 Option Menu element, to extend or embed. */
public class MFoundation4OptionMenu extends BuiltInElement {
    public MFoundation4OptionMenu() {
        super(MFoundation4OptionMenu.class);
    }
}
