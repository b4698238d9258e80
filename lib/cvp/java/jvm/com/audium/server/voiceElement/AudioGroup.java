package com.audium.server.voiceElement;

/** An audio group that a voice element declares. */
public class AudioGroup {
    public static final int INITIAL = 1;
    public static final int NOMATCH = 2;
    public static final int NOINPUT = 3;
    public static final int HELP = 4;
    public static final int DONE = 5;
    public static final boolean REQUIRED = true;
    public static final boolean OPTIONAL = false;
    public static final boolean SINGLE = true;
    public static final boolean REPEATABLE = false;

    private final String realName;
    private final String displayName;
    private final String description;
    private final boolean required;
    private final boolean single;
    private Dependency[] dependencies;

    public AudioGroup(String realName, String displayName, String description, boolean required, boolean single) {
        this.realName = realName;
        this.displayName = displayName;
        this.description = description;
        this.required = required;
        this.single = single;
    }

    public AudioGroup(int preset) {
        this(nameOf(preset) + "_audio_group", nameOf(preset), "", preset == INITIAL, preset == INITIAL || preset == DONE);
    }

    private static String nameOf(int preset) {
        return switch (preset) {
            case INITIAL -> "initial";
            case NOMATCH -> "nomatch";
            case NOINPUT -> "noinput";
            case HELP -> "help";
            case DONE -> "done";
            default -> throw new ElementException("new AudioGroup(int) was given " + preset + ", a constant that Offhook does not know");
        };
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

    public boolean isRequired() {
        return required;
    }

    public boolean isSingle() {
        return single;
    }

    public Dependency[] getDependencies() {
        return dependencies;
    }

    public void setDependencies(Dependency[] dependencies) {
        this.dependencies = dependencies;
    }
}
