package com.audium.server.voiceElement.util;

import com.audium.server.session.VoiceElementData;

/** The same as its parent here, since neither submits a recording of what the caller said. */
public class NoMatchPromptWithCountersWithoutUtterance extends NoMatchPromptWithCounters {
    public NoMatchPromptWithCountersWithoutUtterance(VoiceElementData data, String group, String limitSetting, String submitUrl, int usualLimit) {
        super(data, group, limitSetting, submitUrl, usualLimit);
    }
}
