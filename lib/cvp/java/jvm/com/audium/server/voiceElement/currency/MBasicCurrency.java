package com.audium.server.voiceElement.currency;

import offhook.voice.BuiltInElement;

/** The Currency element, to extend or embed. */
public class MBasicCurrency extends BuiltInElement {
    public MBasicCurrency() {
        super(MBasicCurrency.class);
    }
}
