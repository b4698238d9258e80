package com.audium.server.logger.events;

/** A hotlink was activated. */
public class HotlinkEvent extends ActivityEvent {
    public HotlinkEvent(Facts facts) {
        super(facts);
    }

    public String getHotlinkName() {
        return text("name");
    }
}
