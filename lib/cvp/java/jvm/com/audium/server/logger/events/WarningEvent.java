package com.audium.server.logger.events;

/** A component gave a warning. */
public class WarningEvent extends ActivityEvent {
    public WarningEvent(Facts facts) {
        super(facts);
    }

    public String getMessage() {
        return text("message");
    }
}
