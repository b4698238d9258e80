package com.audium.server.voiceElement.phone;

import offhook.voice.BuiltInElement;

/** The Phone With Confirm element, to extend or embed. */
public class MBasicPhoneWithConfirm extends BuiltInElement {
    public MBasicPhoneWithConfirm() {
        super(MBasicPhoneWithConfirm.class);
    }
}
