package com.audium.server.xml;

import java.util.Map;

/** The configuration of an action. */
public class ActionElementConfig extends ElementConfig {
    public ActionElementConfig() {}

    public ActionElementConfig(Map<String, Object> json) {
        super(json);
    }
}
