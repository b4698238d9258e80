package com.audium.server.voiceElement.form;

import offhook.voice.BuiltInElement;

/** The Form With Confirm element, to extend or embed. */
public class MFoundationFormWithConfirm extends BuiltInElement {
    public MFoundationFormWithConfirm() {
        super(MFoundationFormWithConfirm.class);
    }
}
