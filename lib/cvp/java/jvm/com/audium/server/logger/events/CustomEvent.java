package com.audium.server.logger.events;

/** An entry was added to the log. */
public class CustomEvent extends ActivityEvent {
    public CustomEvent(Facts facts) {
        super(facts);
    }

    public String getName() {
        return text("name");
    }

    public String getValue() {
        return text("value");
    }
}
