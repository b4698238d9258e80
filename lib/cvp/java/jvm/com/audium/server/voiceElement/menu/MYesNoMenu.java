package com.audium.server.voiceElement.menu;

import offhook.voice.BuiltInElement;

/** The Yes/No Menu element, to extend or embed. */
public class MYesNoMenu extends BuiltInElement {
    public MYesNoMenu() {
        super(MYesNoMenu.class);
    }
}
