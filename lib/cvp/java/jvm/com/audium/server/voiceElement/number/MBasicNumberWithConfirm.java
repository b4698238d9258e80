package com.audium.server.voiceElement.number;

import offhook.voice.BuiltInElement;

/** The Number With Confirm element, to extend or embed. */
public class MBasicNumberWithConfirm extends BuiltInElement {
    public MBasicNumberWithConfirm() {
        super(MBasicNumberWithConfirm.class);
    }
}
