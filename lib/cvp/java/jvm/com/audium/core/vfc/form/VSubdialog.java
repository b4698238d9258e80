package com.audium.core.vfc.form;

import com.audium.core.vfc.VPreference;
import offhook.runtime.Json;

/** Runs another page, and takes what it returns. */
public class VSubdialog extends VFormProcessItem {
    protected VSubdialog(String name) {
        super("subdialog", name);
    }

    public static VSubdialog getNew(VPreference preference, String name, String url) {
        return getNew(preference, name, url, null);
    }

    /** @param names the variables to send with the request, with spaces between them. */
    public static VSubdialog getNew(VPreference preference, String name, String url, String names) {
        VSubdialog subdialog = new VSubdialog(name);
        subdialog.particulars.putAll(Json.of("src", url, "names", names(names)));
        return subdialog;
    }

    public void addParam(String name, String value, boolean isExpression) {
        setParameter(name, value, isExpression);
    }
}
