package com.audium.server.xml;

import java.util.Map;

/** The configuration of a decision. */
public class DecisionElementConfig extends ElementConfig {
    public DecisionElementConfig() {}

    public DecisionElementConfig(Map<String, Object> json) {
        super(json);
    }
}
