package com.audium.server.voiceElement.digit;

import offhook.voice.BuiltInElement;

/** The Digits element, to extend or embed. */
public class MBasicDigit extends BuiltInElement {
    public MBasicDigit() {
        super(MBasicDigit.class);
    }
}
