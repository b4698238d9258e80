package com.audium.server.proxy;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.util.VEvent;

/** A handler that every page carries. The flow names its event, and the class adds what to do at count 1. */
public interface HoteventInterface {
    void addEventBody(VPreference preference, VEvent event) throws VException;
}
