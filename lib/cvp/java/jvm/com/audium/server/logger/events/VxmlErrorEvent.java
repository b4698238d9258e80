package com.audium.server.logger.events;

/** The voice browser reported an error. */
public class VxmlErrorEvent extends ErrorEvent {
    public VxmlErrorEvent(Facts facts) {
        super(facts);
    }
}
