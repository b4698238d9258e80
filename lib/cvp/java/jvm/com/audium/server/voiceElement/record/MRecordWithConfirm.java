package com.audium.server.voiceElement.record;

import offhook.voice.BuiltInElement;

/** The Record With Confirm element, to extend or embed. */
public class MRecordWithConfirm extends BuiltInElement {
    public MRecordWithConfirm() {
        super(MRecordWithConfirm.class);
    }
}
