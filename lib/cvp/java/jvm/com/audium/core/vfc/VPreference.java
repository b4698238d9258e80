package com.audium.core.vfc;

import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** What a page is made for. The engine's writer applies the gateway adapter, so the VFCs themselves never consult it. */
public class VPreference {
    private final Invocation invocation;

    public VPreference(Invocation invocation) {
        this.invocation = invocation;
    }

    private String setting(String name) {
        return (String) Json.object(invocation.call.get("settings")).get(name);
    }

    public String getBrowserType() {
        return setting("gateway");
    }

    public String getLanguage() {
        return setting("language");
    }

    public String getDefaultAudioPath() {
        return setting("audioPath");
    }
}
