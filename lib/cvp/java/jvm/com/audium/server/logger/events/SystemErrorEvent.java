package com.audium.server.logger.events;

/** The server failed. */
public class SystemErrorEvent extends ErrorEvent {
    public SystemErrorEvent(Facts facts) {
        super(facts);
    }
}
