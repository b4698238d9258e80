package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 9 Option Menu element, to extend or embed. */
public class MFoundation9OptionMenu extends BuiltInElement {
    public MFoundation9OptionMenu() {
        super(MFoundation9OptionMenu.class);
    }
}
