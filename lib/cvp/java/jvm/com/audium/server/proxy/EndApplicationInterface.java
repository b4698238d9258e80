package com.audium.server.proxy;

import com.audium.server.AudiumException;
import com.audium.server.global.ApplicationEndAPI;

/** Runs once, when a replaced version's last call is over. */
public interface EndApplicationInterface {
    void onEndApplication(ApplicationEndAPI api) throws AudiumException;
}
