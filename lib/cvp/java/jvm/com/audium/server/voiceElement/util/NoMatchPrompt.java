package com.audium.server.voiceElement.util;

import com.audium.server.session.VoiceElementData;

/** The handlers of nomatch. At the limit they submit {@code maxNoMatch}. */
public class NoMatchPrompt extends CountedPrompt {
    public NoMatchPrompt(VoiceElementData data, String group, String limitSetting, String submitUrl, int usualLimit) {
        super(data, "nomatch", group, limit(data, limitSetting, usualLimit), submitUrl, "maxNoMatch", false);
    }
}
