package com.audium.server.voiceElement;

import java.util.Map;

/** A setting that an element declares. As on CVP, a declaration has no effect during a call. */
public class Setting {
    public static final boolean REQUIRED = true;
    public static final boolean OPTIONAL = false;
    public static final boolean SINGLE = true;
    public static final boolean REPEATABLE = false;
    public static final boolean SUBSTITUTION_ALLOWED = true;
    public static final boolean SUBSTITUTION_NOT_ALLOWED = false;
    public static final boolean NO_SUBSTITUTION = false;

    // Numbers from 1000 up are Offhook's own, since CVP's are not known. No class compiled against CVP holds one by chance.
    public static final int INT = 1;
    public static final int STRING = 3;
    public static final int BOOLEAN = 4;
    public static final int TEXTFIELD = 6;
    public static final int FLOAT = 1002;
    public static final int ENUM = 1003;

    public static final int INPUTMODE = 10;
    public static final int CONFIDENCE_LEVEL = 12;
    public static final int MAX_NOMATCH_COUNT = 13;
    public static final int MAX_NOINPUT_COUNT = 14;
    public static final int NOINPUT_TIMEOUT = 15;

    private record Preset(String name, String label, int type, String defaultValue) {}

    private static final Map<Integer, Preset> PRESETS = Map.of(
            INPUTMODE, new Preset("inputmode", "Input Mode", ENUM, "both"),
            NOINPUT_TIMEOUT, new Preset("noinput_timeout", "Noinput Timeout", STRING, "5s"),
            MAX_NOINPUT_COUNT, new Preset("max_noinput_count", "Max NoInput Count", INT, "3"),
            MAX_NOMATCH_COUNT, new Preset("max_nomatch_count", "Max NoMatch Count", INT, "3"),
            CONFIDENCE_LEVEL, new Preset("confidence_level", "Confidence Level", FLOAT, "0.40"));

    private String realName;
    private String displayName;
    private String description;
    private boolean required;
    private boolean single;
    private boolean substitution;
    private int type;
    private String[] values;
    private Number minimum;
    private Number maximum;
    private String defaultValue;
    private Dependency[] dependencies;

    public Setting(
            String realName, String displayName, String description, boolean required, boolean single, boolean substitution, int type) {
        this.realName = realName;
        this.displayName = displayName;
        this.description = description;
        this.required = required;
        this.single = single;
        this.substitution = substitution;
        this.type = type;
    }

    public Setting(
            String realName, String displayName, String description, boolean required, boolean single, boolean substitution, String[] values) {
        this(realName, displayName, description, required, single, substitution, ENUM);
        this.values = values;
    }

    public Setting(
            String realName, String displayName, String description, boolean required, boolean single, boolean substitution,
            Integer minimum, Integer maximum) {
        this(realName, displayName, description, required, single, substitution, INT);
        this.minimum = minimum;
        this.maximum = maximum;
    }

    public Setting(
            String realName, String displayName, String description, boolean required, boolean single, boolean substitution,
            Float minimum, Float maximum) {
        this(realName, displayName, description, required, single, substitution, FLOAT);
        this.minimum = minimum;
        this.maximum = maximum;
    }

    /** A preset whose number is unknown gets the empty name, so that code which only lists its settings still runs. */
    public Setting(int preset) {
        this(PRESETS.getOrDefault(preset, new Preset("", "", STRING, null)));
        if (preset == INPUTMODE) values = new String[] {"voice", "dtmf", "both"};
    }

    private Setting(Preset preset) {
        this(preset.name(), preset.label(), "", REQUIRED, SINGLE, SUBSTITUTION_ALLOWED, preset.type());
        defaultValue = preset.defaultValue();
    }

    public String getRealName() {
        return realName;
    }

    public void setRealName(String realName) {
        this.realName = realName;
    }

    public String getDisplayName() {
        return displayName;
    }

    public void setDisplayName(String displayName) {
        this.displayName = displayName;
    }

    public String getDescription() {
        return description;
    }

    public void setDescription(String description) {
        this.description = description;
    }

    public boolean isRequired() {
        return required;
    }

    public void setRequired(boolean required) {
        this.required = required;
    }

    public boolean isSingle() {
        return single;
    }

    public void setSingle(boolean single) {
        this.single = single;
    }

    public boolean isSubstitutionAllowed() {
        return substitution;
    }

    public void setSubstitutionAllowed(boolean substitution) {
        this.substitution = substitution;
    }

    public int getType() {
        return type;
    }

    public void setType(int type) {
        this.type = type;
    }

    public String[] getEnumValues() {
        return values;
    }

    public void setEnumValues(String[] values) {
        this.values = values;
    }

    public Number getMinimum() {
        return minimum;
    }

    public Number getMaximum() {
        return maximum;
    }

    public String getDefaultValue() {
        return defaultValue;
    }

    public void setDefaultValue(String defaultValue) {
        this.defaultValue = defaultValue;
    }

    public Dependency[] getDependencies() {
        return dependencies;
    }

    public void setDependencies(Dependency[] dependencies) {
        this.dependencies = dependencies;
    }
}
