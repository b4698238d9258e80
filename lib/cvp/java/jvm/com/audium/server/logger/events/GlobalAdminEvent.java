package com.audium.server.logger.events;

/** An application was deployed, suspended or otherwise administered. */
public class GlobalAdminEvent extends GlobalEvent {
    public GlobalAdminEvent(Facts facts) {
        super(facts);
    }

    public String getOperation() {
        return text("operation");
    }

    public String getResult() {
        return text("result");
    }
}
