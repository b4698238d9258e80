package com.audium.server.sayitsmart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** What a plugin makes of its data: files with their transcripts, and pauses. */
public class SayItSmartContent {
    /** Each is a SayPart of say-type.ts. */
    private final List<Map<String, Object>> parts = new ArrayList<>();

    public SayItSmartContent() {}

    /** The file is named without folder or extension. Either it or the transcript may be null. */
    public void add(String filename, String transcript, boolean markup) {
        parts.add(Json.of("file", filename, "text", transcript));
    }

    public void add(String filename, String transcript) {
        add(filename, transcript, false);
    }

    /** Adds a pause. */
    public void add(int milliseconds) {
        parts.add(Json.of("pauseMs", milliseconds));
    }

    public void add(SayItSmartContent other) {
        if (other != null) parts.addAll(other.parts);
    }

    public int size() {
        return parts.size();
    }

    public String getFilename(int index) {
        return (String) parts.get(index).get("file");
    }

    public String getTranscript(int index) {
        return (String) parts.get(index).get("text");
    }

    public boolean isPause(int index) {
        return parts.get(index).containsKey("pauseMs");
    }

    public int getPause(int index) {
        return (Integer) parts.get(index).getOrDefault("pauseMs", 0);
    }

    public void remove(int index) {
        parts.remove(index);
    }

    /** For Offhook's own classes. */
    public List<Map<String, Object>> parts() {
        return parts;
    }

    @Override
    public String toString() {
        return Json.write(parts);
    }
}
