package com.audium.server.proxy;

import com.audium.server.AudiumException;
import com.audium.server.session.ActionAPI;
import com.audium.server.xml.ActionElementConfig;

/** An action's dynamic configuration. The base may be null. */
public interface ActionConfigInterface {
    ActionElementConfig getConfig(String name, ActionAPI api, ActionElementConfig base) throws AudiumException;
}
