package com.audium.server.global;

import offhook.runtime.Application;

/** What a global logger is given. */
public class LoggerGlobalAPI extends GlobalAPI {
    public LoggerGlobalAPI(Application application) {
        super(application);
    }

    public GlobalAPI getGlobalAPI() {
        return this;
    }
}
