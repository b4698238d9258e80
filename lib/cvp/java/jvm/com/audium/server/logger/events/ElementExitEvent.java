package com.audium.server.logger.events;

/** An element ended. */
public class ElementExitEvent extends ActivityEvent {
    public ElementExitEvent(Facts facts) {
        super(facts);
    }

    public String getExitState() {
        return text("exit");
    }
}
