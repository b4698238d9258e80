package com.audium.server.voiceElement.digit;

import offhook.voice.BuiltInElement;

/** The Digits With Confirm element, to extend or embed. */
public class MBasicDigitWithConfirm extends BuiltInElement {
    public MBasicDigitWithConfirm() {
        super(MBasicDigitWithConfirm.class);
    }
}
