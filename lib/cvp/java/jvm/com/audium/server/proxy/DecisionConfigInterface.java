package com.audium.server.proxy;

import com.audium.server.AudiumException;
import com.audium.server.session.ElementAPI;
import com.audium.server.xml.DecisionElementConfig;

/** A decision's dynamic configuration. The base may be null. */
public interface DecisionConfigInterface {
    DecisionElementConfig getConfig(String name, ElementAPI api, DecisionElementConfig base) throws AudiumException;
}
