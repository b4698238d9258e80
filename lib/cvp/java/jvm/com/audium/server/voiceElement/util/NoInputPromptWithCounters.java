package com.audium.server.voiceElement.util;

import com.audium.server.session.VoiceElementData;

/** A {@link NoInputPrompt} that also counts in the page's {@code noinput_count}. */
public class NoInputPromptWithCounters extends CountedPrompt {
    public NoInputPromptWithCounters(VoiceElementData data, String group, String limitSetting, String submitUrl, int usualLimit) {
        super(data, "noinput", group, limit(data, limitSetting, usualLimit), submitUrl, "maxNoInput", true);
    }
}
