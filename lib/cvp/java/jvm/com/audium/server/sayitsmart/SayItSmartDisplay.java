package com.audium.server.sayitsmart;

import java.util.LinkedHashSet;
import java.util.Set;

/** A plugin's type, and the names of its formats and filesets. Their labels are only for Call Studio. */
public class SayItSmartDisplay {
    private final String realName;
    private final String displayName;
    private final String description;
    private final Set<String> inputFormats = new LinkedHashSet<>();
    private final Set<String> outputFormats = new LinkedHashSet<>();
    private final Set<String> filesets = new LinkedHashSet<>();

    public SayItSmartDisplay(String realName, String displayName, String description) {
        this.realName = realName;
        this.displayName = displayName;
        this.description = description;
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

    public void addInputFormat(String name, String label, String description) {
        inputFormats.add(name);
    }

    public void addOutputFormat(String name, String label, String description) {
        outputFormats.add(name);
    }

    public void addFileset(String name, String label, String description) {
        filesets.add(name);
    }

    public String[] getInputFormats() {
        return inputFormats.toArray(new String[0]);
    }

    public String[] getOutputFormats() {
        return outputFormats.toArray(new String[0]);
    }

    public String[] getFilesets() {
        return filesets.toArray(new String[0]);
    }
}
