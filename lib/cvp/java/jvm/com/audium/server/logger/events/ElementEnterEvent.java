package com.audium.server.logger.events;

/** An element began. */
public class ElementEnterEvent extends ActivityEvent {
    public ElementEnterEvent(Facts facts) {
        super(facts);
    }
}
