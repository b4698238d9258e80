package com.audium.server.logger.events;

/** A hotevent was activated. */
public class HoteventEvent extends ActivityEvent {
    public HoteventEvent(Facts facts) {
        super(facts);
    }

    public String getHoteventName() {
        return text("name");
    }
}
