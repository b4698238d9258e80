package com.audium.server.voiceElement.util;

import com.audium.server.session.VoiceElementData;

/** A {@link NoMatchPrompt} that also counts in the page's {@code nomatch_count}. */
public class NoMatchPromptWithCounters extends CountedPrompt {
    public NoMatchPromptWithCounters(VoiceElementData data, String group, String limitSetting, String submitUrl, int usualLimit) {
        super(data, "nomatch", group, limit(data, limitSetting, usualLimit), submitUrl, "maxNoMatch", true);
    }
}
