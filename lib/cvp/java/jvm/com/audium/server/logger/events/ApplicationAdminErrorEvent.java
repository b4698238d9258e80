package com.audium.server.logger.events;

/** Administering the application met an error. */
public class ApplicationAdminErrorEvent extends ApplicationEvent {
    public ApplicationAdminErrorEvent(Facts facts) {
        super(facts);
    }

    public String getOperation() {
        return text("operation");
    }

    public String getMessage() {
        return text("message");
    }
}
