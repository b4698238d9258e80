package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The 10 Option Menu element, to extend or embed. */
public class MFoundation10OptionMenu extends BuiltInElement {
    public MFoundation10OptionMenu() {
        super(MFoundation10OptionMenu.class);
    }
}
