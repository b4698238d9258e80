package com.audium.server.voiceElement;

import java.util.ArrayList;
import java.util.List;

/** Conditions on other settings, all of which must hold for a setting or an audio group to apply. */
public class Dependency {
    public static final int NOT_EQUAL = 0;
    public static final int EQUAL = 1;

    /** CVP has no class of this name. */
    public record Condition(String setting, String value, int relationship) {}

    private final List<Condition> conditions = new ArrayList<>();

    public Dependency() {}

    public Dependency(String setting, String value, int relationship) {
        conditions.add(new Condition(setting, value, relationship));
    }

    public void and(String setting, String value, int relationship) {
        conditions.add(new Condition(setting, value, relationship));
    }

    public List<Condition> conditions() {
        return List.copyOf(conditions);
    }
}
