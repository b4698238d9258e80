package com.audium.server.logger.events;

import com.audium.server.session.LoggerAPI;

/** An event of a call. */
public class ActivityEvent extends ApplicationEvent {
    public ActivityEvent(Facts facts) {
        super(facts);
    }

    public LoggerAPI getLoggerAPI() {
        return (LoggerAPI) facts.invocation().api();
    }

    public String getElementName() {
        return text("element");
    }
}
