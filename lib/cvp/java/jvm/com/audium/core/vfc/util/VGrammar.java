package com.audium.core.vfc.util;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.VRoot;
import com.audium.core.vfc.util.vxml2.VGrammarV2;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** What to listen for: keys and phrases that are listed here, and grammars at an address. */
public class VGrammar extends VRoot {
    private final Map<String, List<Object>> byKind = new LinkedHashMap<>();

    protected VGrammar() {}

    public static VGrammar getNew(VPreference preference) {
        return new VGrammarV2();
    }

    public void setSpeechSource(String url) {
        setSource("voice", url);
    }

    public void setDtmfSource(String url) {
        setSource("dtmf", url);
    }

    public void setDTMFSource(String url) {
        setDtmfSource(url);
    }

    public void setSpeechInline(String[] phrases) {
        setSpeechInline(phrases, null, null);
    }

    /** The three arrays run in step: each phrase fills its slot with its value. */
    public void setSpeechInline(String[] phrases, String[] slots, String[] values) {
        setInline("voice", phrases, slots, values);
    }

    public void setDtmfInline(String[] keys) {
        setDtmfInline(keys, null, null);
    }

    public void setDtmfInline(String[] keys, String[] slots, String[] values) {
        setInline("dtmf", keys, slots, values);
    }

    public void setDTMFInline(String[] keys, String[] slots, String[] values) {
        setDtmfInline(keys, slots, values);
    }

    private void setSource(String mode, String url) {
        byKind.put(mode + " source", url == null ? List.of() : List.of(Json.of("kind", "external", "mode", mode, "src", url)));
    }

    private void setInline(String mode, String[] inputs, String[] slots, String[] values) {
        if (slots != null && slots.length != inputs.length || values != null && values.length != inputs.length) {
            throw new VException("an inline VGrammar needs as many slots and values as inputs");
        }
        Map<String, Map<String, Object>> bySlot = new LinkedHashMap<>();
        for (int index = 0; index < inputs.length; index++) {
            String slot = slots == null ? null : slots[index];
            bySlot.putIfAbsent(slot, Json.of("kind", "choices", "mode", mode, "slot", slot, "choices", new ArrayList<>()));
            Object choice = Json.of("input", inputs[index], "value", values == null ? null : values[index]);
            Json.list(bySlot.get(slot).get("choices")).add(choice);
        }
        byKind.put(mode + " inline", new ArrayList<>(bySlot.values()));
    }

    /** For Offhook's own classes: the grammars of the page model, or none for null. */
    public static List<Object> toJson(VGrammar grammar) {
        List<Object> grammars = new ArrayList<>();
        if (grammar != null) for (List<Object> some : grammar.byKind.values()) grammars.addAll(some);
        return grammars;
    }

    /** The browser's own caching applies. Old binaries call this on VGrammar, and sources on VGrammarV2. */
    public void setMaxage(int seconds) {}

    public void setMaxstale(int seconds) {}
}
