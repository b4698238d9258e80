package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 3 Option Menu element, to extend or embed. */
public class MFoundation3OptionMenu extends BuiltInElement {
    public MFoundation3OptionMenu() {
        super(MFoundation3OptionMenu.class);
    }
}
