package com.audium.server.voiceElement;

/** What a sub-element did with one request. */
public class VoiceElementResult {
    private final String exitState;
    private final boolean vxmlResponse;

    VoiceElementResult(String exitState, boolean vxmlResponse) {
        this.exitState = exitState;
        this.vxmlResponse = vxmlResponse;
    }

    /** Null if it wants the next request too. */
    public String getExitState() {
        return exitState;
    }

    public boolean hasVxmlResponse() {
        return vxmlResponse;
    }
}
