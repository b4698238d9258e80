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
    private final Map<String, List<Map<String, Object>>> byKind = new LinkedHashMap<>();
    private String language;
    private String mediaType;
    private Double weight;

    protected VGrammar() {}

    public static VGrammar getNew(VPreference preference) {
        return new VGrammarV2();
    }

    /** The writer treats a link's grammar as it does a field's. */
    public static VGrammar getNew(VPreference preference, boolean forLink) {
        return getNew(preference);
    }

    public void setLanguage(String language) {
        this.language = language;
    }

    /** Of a grammar at an address. */
    public void setMediaType(String mediaType) {
        this.mediaType = mediaType;
    }

    /** Of a grammar at an address. */
    public void setWeight(float weight) {
        this.weight = Double.valueOf(Float.toString(weight));
    }

    /** The browser's own caching applies. Old binaries call this on VGrammar, and sources on VGrammarV2. */
    public void setMaxage(int seconds) {}

    public void setMaxstale(int seconds) {}

    public void setSpeechSource(String url) {
        setSource("voice", url);
    }

    public void setDtmfSource(String url) {
        setSource("dtmf", url);
    }

    public void setSpeechInline(String phrase) {
        setSpeechInline(new String[] {phrase});
    }

    public void setSpeechInline(String[] phrases) {
        setSpeechInline(phrases, null, null);
    }

    public void setSpeechInline(String[] phrases, String[] slots, String[] values) {
        setSpeechInline(phrases, slots, values, null);
    }

    public void setSpeechInline(String[] phrases, String[] slots, String[] values, String[] languages) {
        setSpeechInline(phrases, slots, values, null, languages);
    }

    /** The arrays run in step: each phrase fills its slot with its value. Any but the first may be null. */
    public void setSpeechInline(String[] phrases, String[] slots, String[] values, String[] weights, String[] languages) {
        setInline("voice", phrases, slots, values, weights, languages);
    }

    public void setDtmfInline(String keys) {
        setDtmfInline(new String[] {keys});
    }

    public void setDtmfInline(String[] keys) {
        setDtmfInline(keys, null, null);
    }

    public void setDtmfInline(String[] keys, String[] slots, String[] values) {
        setDtmfInline(keys, slots, values, null);
    }

    public void setDtmfInline(String[] keys, String[] slots, String[] values, String[] languages) {
        setInline("dtmf", keys, slots, values, null, null);
    }

    private void setSource(String mode, String url) {
        byKind.put(mode + " source", url == null ? List.of() : List.of(Json.of("kind", "external", "mode", mode, "src", url)));
    }

    private static String at(String[] column, int index) {
        if (column != null && index >= column.length) throw new VException("the arrays of an inline VGrammar differ in length");
        return column == null ? null : column[index];
    }

    private void setInline(String mode, String[] inputs, String[] slots, String[] values, String[] weights, String[] languages) {
        Map<String, Map<String, Object>> grammars = new LinkedHashMap<>();
        for (int index = 0; index < inputs.length; index++) {
            String slot = at(slots, index);
            String spokenIn = at(languages, index);
            String key = slot + " " + spokenIn;
            grammars.putIfAbsent(key, Json.of("kind", "choices", "mode", mode, "slot", slot, "language", spokenIn, "choices", new ArrayList<>()));
            Double bias = at(weights, index) == null ? null : Double.valueOf(weights[index]);
            Json.list(grammars.get(key).get("choices")).add(Json.of("input", inputs[index], "value", at(values, index), "weight", bias));
        }
        byKind.put(mode + " inline", new ArrayList<>(grammars.values()));
    }

    /** For Offhook's own classes: the grammars of the page model, or none for null. */
    public static List<Object> toJson(VGrammar grammar) {
        List<Object> written = new ArrayList<>();
        if (grammar == null) return written;
        for (List<Map<String, Object>> some : grammar.byKind.values()) {
            for (Map<String, Object> one : some) {
                Map<String, Object> json = Json.of("language", one.get("mode").equals("voice") ? grammar.language : null);
                if (one.containsKey("src")) json.putAll(Json.of("type", grammar.mediaType, "weight", grammar.weight));
                json.putAll(one);
                written.add(json);
            }
        }
        return written;
    }
}
