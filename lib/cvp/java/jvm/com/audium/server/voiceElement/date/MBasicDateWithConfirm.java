package com.audium.server.voiceElement.date;

import offhook.voice.BuiltInElement;

/** The Date With Confirm element, to extend or embed. */
public class MBasicDateWithConfirm extends BuiltInElement {
    public MBasicDateWithConfirm() {
        super(MBasicDateWithConfirm.class);
    }
}
