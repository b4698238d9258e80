package com.audium.server.logger.events;

/** An element stored data. */
public class ElementDataEvent extends ActivityEvent {
    public ElementDataEvent(Facts facts) {
        super(facts);
    }

    public String getName() {
        return text("name");
    }

    public String getValue() {
        return text("value");
    }
}
