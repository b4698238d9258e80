package com.audium.server.logger.events;

/** The application was deployed, suspended or otherwise administered. */
public class ApplicationAdminEvent extends ApplicationEvent {
    public ApplicationAdminEvent(Facts facts) {
        super(facts);
    }

    public String getOperation() {
        return text("operation");
    }

    public String getResult() {
        return text("result");
    }
}
