package com.audium.server.global;

import offhook.runtime.Application;

/** What an application logger is given outside a call. */
public class LoggerApplicationAPI extends ApplicationAPI {
    public LoggerApplicationAPI(Application application) {
        super(application);
    }
}
