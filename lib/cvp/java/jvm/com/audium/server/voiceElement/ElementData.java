package com.audium.server.voiceElement;

/** Data that an element says it makes. It is only ever shown to people. */
public class ElementData {
    public static final int VALUE = 1;
    public static final int CONFIDENCE = 2;
    public static final int VALUE_CONFIDENCE = 3;

    private final String name;
    private final String description;

    public ElementData(String name, String description) {
        this.name = name;
        this.description = description;
    }

    public ElementData(int preset) {
        this(preset == VALUE ? "value" : preset == VALUE_CONFIDENCE ? "value_confidence" : "confidence", "");
    }

    public String getName() {
        return name;
    }

    public String getDescription() {
        return description;
    }
}
