package com.audium.server.session;

import java.util.HashMap;
import offhook.runtime.Invocation;
import offhook.values.Scope;

/** The call as a logger sees it. Only its changes to scratch data are kept. */
@SuppressWarnings("rawtypes")
public class LoggerAPI extends APIBase {
    private final Scope scratch;

    public LoggerAPI(Invocation invocation, Scope scratch) {
        super(invocation);
        this.scratch = scratch;
    }

    public Object getLoggerScratchData(String name) {
        return scratch.get(name);
    }

    public HashMap getAllLoggerScratchData() {
        return scratch.all();
    }

    public void setLoggerScratchData(String name, Object value) {
        scratch.set(name, value);
    }

    public void removeLoggerScratchData(String name) {
        scratch.remove(name);
    }

    public void removeAllLoggerScratchData() {
        scratch.clear();
    }
}
