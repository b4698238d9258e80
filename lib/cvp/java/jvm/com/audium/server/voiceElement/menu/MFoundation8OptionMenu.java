package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 8 Option Menu element, to extend or embed. */
public class MFoundation8OptionMenu extends BuiltInElement {
    public MFoundation8OptionMenu() {
        super(MFoundation8OptionMenu.class);
    }
}
