package com.audium.server.logger.events;

import com.audium.server.global.LoggerApplicationAPI;

/** An event for application loggers. */
public class ApplicationEvent extends LoggerEvent {
    public ApplicationEvent(Facts facts) {
        super(facts);
    }

    public String getApplicationName() {
        return facts.invocation().application().name;
    }

    public LoggerApplicationAPI getLoggerApplicationAPI() {
        return new LoggerApplicationAPI(facts.invocation().application());
    }
}
