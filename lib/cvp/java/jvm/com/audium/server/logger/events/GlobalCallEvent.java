package com.audium.server.logger.events;

/** A visit to an application ended. */
public class GlobalCallEvent extends GlobalEvent {
    public GlobalCallEvent(Facts facts) {
        super(facts);
    }

    public String getSessionId() {
        return facts.invocation().api().getSessionId();
    }

    public String getHowCallEnded() {
        return text("how");
    }

    public String getCallResult() {
        return text("result");
    }
}
