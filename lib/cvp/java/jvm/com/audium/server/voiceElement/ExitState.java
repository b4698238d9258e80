package com.audium.server.voiceElement;

import java.util.List;

/** One of an element's exits. */
public class ExitState {
    public static final int DONE = 1;
    public static final int MAX_NOMATCH = 2;
    public static final int MAX_NOINPUT = 3;

    private static final List<String> PRESETS = List.of("done", "max_nomatch", "max_noinput");

    private final String realName;
    private final String displayName;
    private final String description;

    public ExitState(String realName, String displayName, String description) {
        this.realName = realName;
        this.displayName = displayName;
        this.description = description;
    }

    public ExitState(int preset) {
        this(nameOf(preset), nameOf(preset), "");
    }

    private static String nameOf(int preset) {
        if (preset >= 1 && preset <= PRESETS.size()) return PRESETS.get(preset - 1);
        throw new ElementException("new ExitState(int) was given " + preset + ", a constant that Offhook does not know");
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
