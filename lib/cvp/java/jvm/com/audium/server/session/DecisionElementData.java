package com.audium.server.session;

import com.audium.server.xml.DecisionElementConfig;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** What a decision is given. */
public class DecisionElementData extends ElementAPI {
    private DecisionElementConfig config;

    public DecisionElementData(Invocation invocation) {
        super(invocation);
        config = new DecisionElementConfig(Json.object(invocation.input.get("config")));
    }

    public DecisionElementConfig getDecisionElementConfig() {
        return config;
    }

    public void setDecisionElementConfig(DecisionElementConfig config) {
        this.config = config;
    }
}
