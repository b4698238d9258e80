package com.audium.server.proxy;

import com.audium.server.AudiumException;
import java.util.ArrayList;
import java.util.HashMap;

/** Tells someone of each error that no event handler took. */
@SuppressWarnings("rawtypes")
public interface GlobalErrorInterface {
    void doError(String sessionId, String application, String ani, String dnis, String iidigits, String uui,
            ArrayList elementHistory, ArrayList exitHistory, HashMap sessionData) throws AudiumException;
}
