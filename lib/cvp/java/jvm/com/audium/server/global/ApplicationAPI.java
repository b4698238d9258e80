package com.audium.server.global;

import java.io.File;
import java.util.HashMap;
import offhook.runtime.Application;

/** Application data, which the calls to one application in one JVM share. */
@SuppressWarnings("rawtypes")
public class ApplicationAPI extends GlobalAPI {
    public ApplicationAPI(Application application) {
        super(application);
    }

    public String getApplicationName() {
        return application.name;
    }

    public String getApplicationDirectory() {
        return application.directory() + File.separator;
    }

    public Object getApplicationData(String name) {
        Application.noteSharedDataRead();
        return application.data.get(name);
    }

    public HashMap getAllApplicationData() {
        return copyOf(application.data);
    }

    public void setApplicationData(String name, Object value) {
        application.data.put(name, value);
    }

    public void removeApplicationData(String name) {
        application.data.remove(name);
    }

    public void removeAllApplicationData() {
        application.data.clear();
    }

    public ApplicationAPI getApplicationAPI() {
        return this;
    }

    public GlobalAPI getGlobalAPI() {
        return this;
    }
}
