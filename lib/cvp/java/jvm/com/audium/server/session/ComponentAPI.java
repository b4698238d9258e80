package com.audium.server.session;

import com.audium.server.session.user.UserAPI;
import offhook.runtime.Invocation;

/** What every component but a logger is given. */
public class ComponentAPI extends APIBase {
    private UserAPI users;

    public ComponentAPI(Invocation invocation) {
        super(invocation);
    }

    public UserAPI getUserAPI() {
        if (users == null) users = new UserAPI(this);
        return users;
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
