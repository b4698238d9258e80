package com.audium.server.voiceElement.currency;

import offhook.voice.BuiltInElement;

/** The Currency With Confirm element, to extend or embed. */
public class MBasicCurrencyWithConfirm extends BuiltInElement {
    public MBasicCurrencyWithConfirm() {
        super(MBasicCurrencyWithConfirm.class);
    }
}
