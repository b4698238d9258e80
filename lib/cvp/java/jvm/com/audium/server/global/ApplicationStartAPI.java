package com.audium.server.global;

import offhook.runtime.Application;

/** What an application start class is given. */
public class ApplicationStartAPI extends ApplicationAPI {
    public ApplicationStartAPI(Application application) {
        super(application);
    }
}
