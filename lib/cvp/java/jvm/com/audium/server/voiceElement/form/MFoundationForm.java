package com.audium.server.voiceElement.form;

import offhook.voice.BuiltInElement;

/** The Form element, to extend or embed. */
public class MFoundationForm extends BuiltInElement {
    public MFoundationForm() {
        super(MFoundationForm.class);
    }
}
