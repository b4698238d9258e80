package com.audium.core.vfc.util;

/** The keys and phrases that mean one choice. */
public class VoiceInput {
    private final String[] keys;
    private final String[] phrases;
    private String optionValue;

    /** Either may be null. */
    public VoiceInput(String keys, String phrase) {
        this(keys == null ? null : new String[] {keys}, phrase == null ? null : new String[] {phrase});
    }

    public VoiceInput(String input, boolean isKeys) {
        this(isKeys ? input : null, isKeys ? null : input);
    }

    public VoiceInput(String[] keys, String[] phrases) {
        this.keys = keys == null ? new String[0] : keys.clone();
        this.phrases = phrases == null ? new String[0] : phrases.clone();
    }

    public String getOptionValue() {
        return optionValue;
    }

    public void setOptionValue(String value) {
        optionValue = value;
    }

    /** As in the built-in menus, a phrase must be said in full. */
    public void setOptionAccept(String accept) {}

    public String[] getKeypresses() {
        return keys.clone();
    }

    public String[] getKeywords() {
        return phrases.clone();
    }
}
