package com.audium.server.session;

import com.audium.server.xml.ActionElementConfig;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** What an action is given. */
public class ActionElementData extends ActionAPI {
    private ActionElementConfig config;

    public ActionElementData(Invocation invocation) {
        super(invocation);
        config = new ActionElementConfig(Json.object(invocation.input.get("config")));
    }

    public ActionElementConfig getActionElementConfig() {
        return config;
    }

    public void setActionElementConfig(ActionElementConfig config) {
        this.config = config;
    }
}
