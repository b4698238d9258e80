package com.audium.server.voiceElement.util;

import com.audium.server.session.VoiceElementData;

/** The handlers of help. */
public class HelpPrompt extends CountedPrompt {
    public HelpPrompt(VoiceElementData data, String group) {
        super(data, "help", group, 0, null, null, false);
    }
}
