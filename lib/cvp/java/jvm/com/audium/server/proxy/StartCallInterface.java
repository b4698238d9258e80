package com.audium.server.proxy;

import com.audium.server.AudiumException;
import com.audium.server.session.CallStartAPI;

/** Runs as a call begins. */
public interface StartCallInterface {
    void onStartCall(CallStartAPI api) throws AudiumException;
}
