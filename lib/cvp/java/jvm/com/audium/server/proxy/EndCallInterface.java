package com.audium.server.proxy;

import com.audium.server.AudiumException;
import com.audium.server.session.CallEndAPI;

/** Runs when a call has ended. */
public interface EndCallInterface {
    void onEndCall(CallEndAPI api) throws AudiumException;
}
