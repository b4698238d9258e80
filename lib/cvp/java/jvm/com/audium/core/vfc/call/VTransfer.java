package com.audium.core.vfc.call;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.form.VFormInputItem;
import offhook.runtime.Json;

/** Transfers the call. */
public class VTransfer extends VFormInputItem {
    protected VTransfer(String name) {
        super("transfer", name);
    }

    /** @param destination an address, or a bare number. */
    public static VTransfer getNew(VPreference preference, String name, String destination, boolean bridge) {
        VTransfer transfer = new VTransfer(name);
        transfer.particulars.putAll(Json.of("destination", destination.contains(":") ? destination : "tel:" + destination, "bridge", bridge));
        return transfer;
    }

    public void setConnectTimeout(int seconds) {
        particulars.put("connectTimeoutMs", seconds * 1000L);
    }

    public void setMaxTime(int seconds) {
        particulars.put("maxTimeMs", seconds * 1000L);
    }
}
