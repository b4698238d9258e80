package com.audium.server.voiceElement.phone;

import offhook.voice.BuiltInElement;

/** The Phone element, to extend or embed. */
public class MBasicPhone extends BuiltInElement {
    public MBasicPhone() {
        super(MBasicPhone.class);
    }
}
