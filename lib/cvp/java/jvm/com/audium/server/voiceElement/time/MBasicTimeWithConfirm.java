package com.audium.server.voiceElement.time;

import offhook.voice.BuiltInElement;

/** The Time With Confirm element, to extend or embed. */
public class MBasicTimeWithConfirm extends BuiltInElement {
    public MBasicTimeWithConfirm() {
        super(MBasicTimeWithConfirm.class);
    }
}
