package com.audium.server.logger.events;

/** Something failed, in a call or in administering an application. */
public class GlobalErrorEvent extends GlobalEvent {
    public GlobalErrorEvent(Facts facts) {
        super(facts);
    }

    public String getMessage() {
        return text("message");
    }
}
