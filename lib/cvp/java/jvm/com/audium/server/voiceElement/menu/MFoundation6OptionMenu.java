package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 6 Option Menu element, to extend or embed. */
public class MFoundation6OptionMenu extends BuiltInElement {
    public MFoundation6OptionMenu() {
        super(MFoundation6OptionMenu.class);
    }
}
