package com.audium.server.voiceElement;

import java.util.Map;

/** One of an element's exits. */
public class ExitState {
    public static final int DONE = 1;
    public static final int MAX_NOMATCH = 2;
    public static final int MAX_NOINPUT = 3;

    private static final Map<Integer, String> PRESETS = Map.of(DONE, "done", MAX_NOMATCH, "max_nomatch", MAX_NOINPUT, "max_noinput");

    private final String realName;
    private final String displayName;
    private final String description;

    public ExitState(String realName, String displayName, String description) {
        this.realName = realName;
        this.displayName = displayName;
        this.description = description;
    }

    /** A preset whose number is unknown gets the empty name, so that code which only lists its exits still runs. */
    public ExitState(int preset) {
        this(PRESETS.getOrDefault(preset, ""), PRESETS.getOrDefault(preset, ""), "");
    }

    public String getRealName() {
        return realName;
    }

    public String getDisplayName() {
        return displayName;
    }

    public String getDescription() {
        return description;
    }
}
