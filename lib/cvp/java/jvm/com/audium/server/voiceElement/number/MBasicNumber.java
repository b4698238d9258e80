package com.audium.server.voiceElement.number;

import offhook.voice.BuiltInElement;

/** The Number element, to extend or embed. */
public class MBasicNumber extends BuiltInElement {
    public MBasicNumber() {
        super(MBasicNumber.class);
    }
}
