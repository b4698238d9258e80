package com.audium.server.logger.events;

/** The visit ended. */
public class EndEvent extends ActivityEvent {
    public EndEvent(Facts facts) {
        super(facts);
    }

    public String getHowCallEnded() {
        return text("how");
    }

    public String getCallResult() {
        return text("result");
    }
}
