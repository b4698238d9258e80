package com.audium.server.voiceElement.util;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.audio.VAudio;
import com.audium.core.vfc.util.VAction;
import com.audium.core.vfc.util.VEvent;
import com.audium.server.session.VoiceElementData;
import com.audium.server.xml.VoiceElementConfig;

/** The handlers that play an audio group by count, and that may give up at a limit. */
public abstract class CountedPrompt {
    private final VEvent event;

    /**
     * @param limit the count at which {@code outcome} is submitted to {@code url}, or 0 for none.
     * @param counters whether the page declares a counter for each kind of event, which is then raised and submitted too.
     */
    CountedPrompt(VoiceElementData data, String eventName, String group, int limit, String url, String outcome, boolean counters) {
        VPreference preference = data.getPreference();
        VoiceElementConfig config = data.getVoiceElementConfig();
        event = VEvent.getNew(preference, eventName);
        String counter = eventName + "_count";
        int last = Math.max(1, limit);
        if (limit == 0) {
            for (Object version : config.getAudioGroupList(group)) last = ((VoiceElementConfig.AudioGroup) version).getCount();
        }
        for (int count = 1; count <= last; count++) {
            VAudio audio = VoiceElementUtil.audioFor(data, config, group, count);
            if (counters) event.addItem(count, VAction.getNew(preference, VAction.ASSIGN, counter, counter + "+1", VAction.WITHOUT_QUOTES));
            event.addItem(count, VoiceElementUtil.interaction(eventName, counters ? counter : String.valueOf(count)));
            if (audio != null) event.addCount(count, audio, VoiceElementUtil.getAudioGroupInteractionAssignment(group, preference));
            event.setReprompt(count, audio == null);
        }
        if (limit == 0) return;
        VAction giveUp = VAction.getNew(preference, VAction.VARIABLE, outcome, "yes", VAction.WITH_QUOTES);
        giveUp.add(url, counters ? outcome + " noinput_count nomatch_count" : outcome);
        event.addItem(limit, giveUp);
    }

    static int limit(VoiceElementData data, String setting, int fallback) {
        return data.getVoiceElementConfig().getIntSettingValue(setting, fallback, data);
    }

    public VEvent getEvent() {
        return event;
    }
}
