package com.audium.server.logger.events;

import com.audium.server.global.LoggerGlobalAPI;

/** An event for global loggers. */
public class GlobalEvent extends LoggerEvent {
    public GlobalEvent(Facts facts) {
        super(facts);
    }

    public String getApplicationName() {
        return facts.invocation().application().name;
    }

    public LoggerGlobalAPI getLoggerGlobalAPI() {
        return new LoggerGlobalAPI(facts.invocation().application());
    }
}
