package com.audium.server.logger.events;

/** A flag was triggered. */
public class ElementFlagEvent extends ActivityEvent {
    public ElementFlagEvent(Facts facts) {
        super(facts);
    }

    public String getFlagName() {
        return text("name");
    }
}
