package com.audium.server.logger.events;

/** One record of a voice element's interaction log. */
public class DefaultInteractionEvent extends ElementInteractionEvent {
    public DefaultInteractionEvent(Facts facts) {
        super(facts);
    }

    public String getAction() {
        return text("action");
    }

    public String getValue() {
        return text("value");
    }
}
