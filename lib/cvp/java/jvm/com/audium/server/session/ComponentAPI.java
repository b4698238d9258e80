package com.audium.server.session;

import offhook.runtime.Invocation;

/** What every component but a logger is given. */
public class ComponentAPI extends APIBase {
    public ComponentAPI(Invocation invocation) {
        super(invocation);
    }

    public void setUid(int uid) {
        invocation.call.put("uid", uid);
        invocation.change("uid", uid);
    }

    /** The session ends once the component has returned. */
    public void invalidateSession() {
        invocation.change("invalidate");
    }

    public void invalidateSession(boolean afterPage) {
        invalidateSession();
    }
}
