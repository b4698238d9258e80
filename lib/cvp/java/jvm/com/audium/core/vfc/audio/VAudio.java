package com.audium.core.vfc.audio;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.VRoot;
import com.audium.core.vfc.form.UsedInFilled;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** Things to hear, in order. Speech may hold SSML. A file's address is used as it is given. */
public class VAudio extends VRoot implements UsedInFilled {
    public static final int TTS_ONLY = 0;
    public static final int AUDIO_ONLY = 1000;
    public static final int VARIABLE = 1001;
    public static final int RECORDING = 1002;

    private final List<Map<String, Object>> prompts = new ArrayList<>();
    private Boolean bargeIn;

    protected VAudio() {}

    public static VAudio getNew(VPreference preference) {
        return new VAudio();
    }

    public static VAudio getNew(VPreference preference, String content, int type) {
        VAudio audio = new VAudio();
        audio.add(content, type);
        return audio;
    }

    public static VAudio getNew(VPreference preference, String path, String name, String transcript, String extension, boolean markup) {
        VAudio audio = new VAudio();
        audio.add(path, name, transcript, extension, markup);
        return audio;
    }

    public void add(String content, int type) {
        if (content == null) return;
        addSound(switch (type) {
            case TTS_ONLY -> content;
            case AUDIO_ONLY -> Json.of("kind", "file", "src", content);
            case VARIABLE -> Json.of("kind", "value", "expr", content);
            case RECORDING -> Json.of("kind", "recording", "expr", content);
            default -> throw unknown("VAudio.add(String, int)", type);
        });
    }

    /** A file, with what to say if it is missing. Any of its parts may be null. */
    public void add(String path, String name, String transcript, String extension, boolean markup) {
        if (name == null || name.isBlank()) {
            add(transcript, TTS_ONLY);
            return;
        }
        String folder = path == null || path.isEmpty() ? "" : path.endsWith("/") ? path : path + "/";
        String suffix = extension == null || extension.isEmpty() ? "" : extension.startsWith(".") ? extension : "." + extension;
        addSound(Json.of("kind", "file", "src", folder + name + suffix, "fallback", transcript == null ? null : List.of(transcript)));
    }

    public void add(VAudio other) {
        if (other != null) prompts.addAll(other.toPrompts(null));
    }

    public void addPause(int milliseconds) {
        addSound(Json.of("kind", "pause", "ms", milliseconds));
    }

    public void setBargein(boolean bargeIn) {
        this.bargeIn = bargeIn;
    }

    private void addSound(Object sound) {
        addPrompt(Json.of("sounds", List.of(sound)));
    }

    /** For Offhook's own classes: adds a Prompt of the page model, or a ConfiguredPrompt of voice/protocol.ts. */
    public void addPrompt(Map<String, Object> prompt) {
        prompts.add(prompt);
    }

    /** For Offhook's own classes. */
    public List<Map<String, Object>> toPrompts(Integer count) {
        List<Map<String, Object>> copies = new ArrayList<>();
        for (Map<String, Object> prompt : prompts) {
            Map<String, Object> copy = new LinkedHashMap<>(prompt);
            copy.putAll(Json.of("bargeIn", bargeIn, "count", count));
            copies.add(copy);
        }
        return copies;
    }

    @Override
    public List<Object> toActions() {
        List<Object> actions = new ArrayList<>();
        for (Object prompt : toPrompts(null)) actions.add(Json.of("kind", "play", "prompt", prompt));
        return actions;
    }
}
