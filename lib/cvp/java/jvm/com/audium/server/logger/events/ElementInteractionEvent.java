package com.audium.server.logger.events;

/** The caller heard or did something. */
public class ElementInteractionEvent extends ActivityEvent {
    public ElementInteractionEvent(Facts facts) {
        super(facts);
    }
}
