package com.audium.server.logger.events;

/** A component's code failed. */
public class JavaApiErrorEvent extends ErrorEvent {
    public JavaApiErrorEvent(Facts facts) {
        super(facts);
    }
}
