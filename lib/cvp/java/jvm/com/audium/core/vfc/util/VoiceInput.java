package com.audium.core.vfc.util;

/** The keys and phrases that mean one choice. */
public class VoiceInput {
    private final String[] keys;
    private final String[] phrases;

    /** Either may be null. */
    public VoiceInput(String keys, String phrase) {
        this(keys == null ? null : new String[] {keys}, phrase == null ? null : new String[] {phrase});
    }

    public VoiceInput(String[] keys, String[] phrases) {
        this.keys = keys == null ? new String[0] : keys.clone();
        this.phrases = phrases == null ? new String[0] : phrases.clone();
    }

    public String[] getKeypresses() {
        return keys.clone();
    }

    public String[] getKeywords() {
        return phrases.clone();
    }
}
