package com.audium.server.global;

import offhook.runtime.Application;

/** What an application end class is given. */
public class ApplicationEndAPI extends ApplicationAPI {
    public ApplicationEndAPI(Application application) {
        super(application);
    }
}
