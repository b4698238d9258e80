package com.audium.server.voiceElement.date;

import offhook.voice.BuiltInElement;

/** The Date element, to extend or embed. */
public class MBasicDate extends BuiltInElement {
    public MBasicDate() {
        super(MBasicDate.class);
    }
}
