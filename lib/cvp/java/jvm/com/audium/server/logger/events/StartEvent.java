package com.audium.server.logger.events;

/** A visit to the application began. */
public class StartEvent extends ActivityEvent {
    public StartEvent(Facts facts) {
        super(facts);
    }
}
