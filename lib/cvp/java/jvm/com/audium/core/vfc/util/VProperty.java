package com.audium.core.vfc.util;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.VRoot;
import java.util.LinkedHashMap;
import java.util.Map;

/** VoiceXML properties. */
public class VProperty extends VRoot {
    public static final int CONFIDENCE = 0;
    public static final int NOINPUT_TIMEOUT = 9;
    public static final int INPUT_MODES = 16;
    public static final int SENSITIVITY = 1000;
    public static final int INTERDIGIT_TIMEOUT = 1001;
    public static final int TERM_TIMEOUT = 1002;
    public static final int TERM_CHAR = 1003;
    public static final int BARGEIN = 1004;
    public static final int FETCH_TIMEOUT = 1005;

    private final Map<String, Object> values = new LinkedHashMap<>();

    protected VProperty() {}

    public static VProperty getNew(VPreference preference) {
        return new VProperty();
    }

    public static VProperty getNew(VPreference preference, String name, String value) {
        VProperty property = new VProperty();
        property.add(name, value);
        return property;
    }

    public static VProperty getNew(VPreference preference, int type, String value) {
        return getNew(preference, nameOf(type), value);
    }

    private static String nameOf(int type) {
        return switch (type) {
            case CONFIDENCE -> "confidencelevel";
            case NOINPUT_TIMEOUT -> "timeout";
            case SENSITIVITY -> "sensitivity";
            case INTERDIGIT_TIMEOUT -> "interdigittimeout";
            case TERM_TIMEOUT -> "termtimeout";
            case TERM_CHAR -> "termchar";
            case BARGEIN -> "bargein";
            case INPUT_MODES -> "inputmodes";
            case FETCH_TIMEOUT -> "fetchtimeout";
            default -> throw unknown("VProperty.add(int, String)", type);
        };
    }

    public void add(String name, String value) {
        if (value == null) values.remove(name);
        else values.put(name, value);
    }

    /** As in Cisco's elements, a timeout without a unit is in seconds. */
    public void add(int type, String value) {
        String name = nameOf(type);
        add(name, name.endsWith("timeout") && value != null && value.matches("[\\d.]+") ? value + "s" : value);
    }

    public void add(VProperty other) {
        if (other != null) values.putAll(other.values);
    }

    /** For Offhook's own classes. */
    public Map<String, Object> toJson() {
        return new LinkedHashMap<>(values);
    }
}
