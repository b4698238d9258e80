package com.audium.server.logger.events;

/** Something failed in a call. */
public class ErrorEvent extends ActivityEvent {
    public ErrorEvent(Facts facts) {
        super(facts);
    }

    public String getMessage() {
        return text("message");
    }
}
