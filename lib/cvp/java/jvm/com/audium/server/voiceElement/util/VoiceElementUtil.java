package com.audium.server.voiceElement.util;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.audio.VAudio;
import com.audium.core.vfc.form.VBlock;
import com.audium.core.vfc.form.VField;
import com.audium.core.vfc.form.VForm;
import com.audium.core.vfc.util.VAction;
import com.audium.core.vfc.util.VMain;
import com.audium.core.vfc.util.VProperty;
import com.audium.server.session.VoiceElementData;
import com.audium.server.xml.VoiceElementConfig;
import offhook.runtime.Json;

/** Pieces of the pages of Cisco's elements, for a subclass that writes one itself. */
public class VoiceElementUtil {
    private static final String DATA_CREATED = "element_data_created";

    public VoiceElementUtil() {}

    static VAction interaction(String action, String expr) {
        VAction entry = VAction.getNew(null);
        entry.addJson(Json.of("kind", "interaction", "action", action, "value", expr));
        return entry;
    }

    /** Logs that the audio group was played. */
    public static VAction getAudioGroupInteractionAssignment(String group, VPreference preference) {
        return interaction("audio_group", Json.write(group));
    }

    /** Logs a recognition, whose parts are given as expressions. */
    public static VAction getUtteranceInteractionAssignment(
            String utterance, String inputMode, String interpretation, String confidence, VPreference preference, boolean secure) {
        String mask = "'*****'";
        VAction entries = interaction("utterance", secure ? mask : utterance);
        entries.add(interaction("inputmode", inputMode));
        entries.add(interaction("interpretation", secure ? mask : interpretation));
        entries.add(interaction("confidence", confidence));
        return entries;
    }

    public static VAction getUtteranceInteractionAssignment(
            String utterance, String inputMode, String interpretation, String confidence, VPreference preference) {
        return getUtteranceInteractionAssignment(utterance, inputMode, interpretation, confidence, preference, false);
    }

    /** Declares the counters that the prompts with counters keep. */
    public static void declareCollectionNomatchNoInputVariables(VMain vxml) {
        vxml.add("noinput_count", "0", VMain.WITHOUT_QUOTES);
        vxml.add("nomatch_count", "0", VMain.WITHOUT_QUOTES);
    }

    /** A block that logs the group which the field is about to play. */
    public static VBlock getInitialAudioGroupLogBlock(VPreference preference, String blockName, String group, String field) {
        VAction action = getAudioGroupInteractionAssignment(group, preference);
        if (field != null) action.add(VAction.FIELD, field);
        VBlock block = VBlock.getNew(preference, blockName);
        block.add(action);
        return block;
    }

    public static void addConfidenceProperty(VMain vxml, int inputMode, String level, String fallback) {
        if (inputMode != VField.DTMF) vxml.getProperties().add(VProperty.CONFIDENCE, level == null || level.isBlank() ? fallback : level);
    }

    public static void addConfidenceProperty(VMain vxml, String inputMode, String level, String fallback) {
        addConfidenceProperty(vxml, "dtmf".equalsIgnoreCase(inputMode) ? VField.DTMF : VField.DTMF_SPEECH, level, fallback);
    }

    /** What to play after this many refusals, or null. */
    public static VAudio getDisconfirmAud(VoiceElementData data, VoiceElementConfig config, int refusals) {
        return audioFor(data, config, "disconfirmed_audio_group", refusals);
    }

    /** The version of a group with the highest count that has been reached, or null. */
    static VAudio audioFor(VoiceElementData data, VoiceElementConfig config, String group, int count) {
        for (int tried = count; tried >= 1; tried--) {
            VoiceElementConfig.AudioGroup version = config.getAudioGroup(group, tried);
            if (version != null) return version.constructAudio(data);
        }
        return null;
    }

    /** Makes a page that plays the audio and then does the action. */
    public static void playMaxDisconfirmAud(VMain vxml, VoiceElementData data, int inputMode, VAudio audio, VAction action) {
        VBlock block = VBlock.getNew(data.getPreference());
        block.add(audio);
        block.add(action);
        VForm form = VForm.getNew(data.getPreference(), "start");
        form.add(block);
        vxml.add(form);
    }

    /** @param names element data, with commas between the names. */
    public static void removePriorElementData(VoiceElementData data, String names) {
        for (String name : names.split(",")) data.removeElementData(name.trim());
    }

    /** Notes the names that {@link #removePriorElementData} is to be given on the next attempt. */
    public static void setElementDataCreatedAsElementData(StringBuffer names, VoiceElementData data) {
        data.setElementData(DATA_CREATED, names.toString(), false);
    }
}
