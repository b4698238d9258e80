package com.audium.server.voiceElement;

/** What every element tells Call Studio of itself. Offhook checks a flow against it. */
public abstract class ElementBase {
    public static final String NEW_LINE = "\n";

    public ElementBase() {}

    public String getElementName() {
        return null;
    }

    public String getDescription() {
        return null;
    }

    public String getDisplayFolderName() {
        return null;
    }

    public Setting[] getSettings() throws ElementException {
        return null;
    }

    public ExitState[] getExitStates() throws ElementException {
        return null;
    }

    public ElementData[] getElementData() throws ElementException {
        return null;
    }
}
