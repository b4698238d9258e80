package com.audium.server.proxy;

import com.audium.server.AudiumException;
import com.audium.server.session.ElementAPI;
import com.audium.server.xml.VoiceElementConfig;

/** A voice element's dynamic configuration. The base may be null. */
public interface VoiceElementInterface {
    VoiceElementConfig getConfig(String name, ElementAPI api, VoiceElementConfig base) throws AudiumException;
}
