package com.audium.server.voiceElement.time;

import offhook.voice.BuiltInElement;

/** The Time element, to extend or embed. */
public class MBasicTime extends BuiltInElement {
    public MBasicTime() {
        super(MBasicTime.class);
    }
}
