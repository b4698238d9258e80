package com.audium.server.global;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import offhook.runtime.Application;

/** Global data, which all applications in one JVM share. */
@SuppressWarnings("rawtypes")
public class GlobalAPI {
    private static final Map<String, Object> DATA = Collections.synchronizedMap(new HashMap<>());

    final Application application;

    public GlobalAPI(Application application) {
        this.application = application;
    }

    static HashMap copyOf(Map<String, Object> data) {
        Application.noteSharedDataRead();
        synchronized (data) {
            return new HashMap<>(data);
        }
    }

    public Object getGlobalData(String name) {
        if (!DATA.containsKey(name)) Application.startNeighbours(application);
        Application.noteSharedDataRead();
        return DATA.get(name);
    }

    public HashMap getAllGlobalData() {
        Application.startNeighbours(application);
        return copyOf(DATA);
    }

    public void setGlobalData(String name, Object value) {
        DATA.put(name, value);
    }

    public void removeGlobalData(String name) {
        DATA.remove(name);
    }

    public void removeAllGlobalData() {
        DATA.clear();
    }
}
