package com.audium.core.vfc.form;

import com.audium.core.vfc.VPreference;
import offhook.runtime.Json;

/** Runs an object of the gateway. */
public class VObject extends VFormProcessItem {
    protected VObject(String name) {
        super("object", name);
    }

    public static VObject getNew(VPreference preference, String name, String classId, String data) {
        VObject object = new VObject(name);
        object.particulars.putAll(Json.of("classId", classId, "data", data));
        return object;
    }

    public void addParam(String name, String value, boolean isExpression) {
        setParameter(name, value, isExpression);
    }
}
