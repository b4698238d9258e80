package com.audium.server.session;

import com.audium.core.vfc.VPreference;
import com.audium.server.xml.VoiceElementConfig;
import java.util.HashMap;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.values.Scope;

/** What a voice element is given. Its configuration and scratch data last until the element is left. */
public class VoiceElementData extends ElementAPI {
    private final Scope scratch;
    private VoiceElementConfig config;

    public VoiceElementData(Invocation invocation, Scope scratch) {
        super(invocation);
        this.scratch = scratch;
        config = new VoiceElementConfig(Json.object(invocation.input.get("config")));
    }

    public VPreference getPreference() {
        return new VPreference(invocation);
    }

    public VoiceElementConfig getVoiceElementConfig() {
        return config;
    }

    public void setVoiceElementConfig(VoiceElementConfig config) {
        this.config = config == null ? new VoiceElementConfig() : config;
    }

    public Object getScratchData(String name) {
        return scratch.get(name);
    }

    public void setScratchData(String name, Object value) {
        scratch.set(name, value);
    }

    public void removeScratchData(String name) {
        scratch.remove(name);
    }

    public void removeAllScratchData() {
        scratch.clear();
    }

    @SuppressWarnings("rawtypes")
    public HashMap getAllScratchData() {
        return scratch.all();
    }
}
