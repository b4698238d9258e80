package com.audium.server.voiceElement.record;

import offhook.voice.BuiltInElement;

/** The Record element, to extend or embed. */
public class MRecord extends BuiltInElement {
    public MRecord() {
        super(MRecord.class);
    }
}
