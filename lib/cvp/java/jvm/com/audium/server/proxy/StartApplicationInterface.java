package com.audium.server.proxy;

import com.audium.server.AudiumException;
import com.audium.server.global.ApplicationStartAPI;

/** Runs in each JVM, before the application's first component. */
public interface StartApplicationInterface {
    void onStartApplication(ApplicationStartAPI api) throws AudiumException;
}
