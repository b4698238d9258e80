package com.audium.server.voiceElement.transfer;

import offhook.voice.BuiltInElement;

/** The Transfer element, to extend or embed. */
public class MTransfer extends BuiltInElement {
    public MTransfer() {
        super(MTransfer.class);
    }
}
