package com.audium.server.voiceElement.util;

import com.audium.server.session.VoiceElementData;

/** The handlers of noinput. At the limit they submit {@code maxNoInput}. */
public class NoInputPrompt extends CountedPrompt {
    public NoInputPrompt(VoiceElementData data, String group, String limitSetting, String submitUrl, int usualLimit) {
        super(data, "noinput", group, limit(data, limitSetting, usualLimit), submitUrl, "maxNoInput", false);
    }
}
