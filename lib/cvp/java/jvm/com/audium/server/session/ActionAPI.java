package com.audium.server.session;

import offhook.runtime.Invocation;

/** What an action's dynamic configuration is given. */
public class ActionAPI extends ElementAPI {
    public ActionAPI(Invocation invocation) {
        super(invocation);
    }
}
