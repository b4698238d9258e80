package com.audium.server.session;

import com.audium.server.AudiumException;
import java.util.List;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** What an element and its dynamic configuration are given. */
public class ElementAPI extends ComponentAPI {
    public ElementAPI(Invocation invocation) {
        super(invocation);
    }

    public void setElementData(String name, String value) {
        setElementData(name, value, PD_STRING, true);
    }

    public void setElementData(String name, String value, boolean log) {
        setElementData(name, value, PD_STRING, log);
    }

    public void setElementData(String name, String value, int type) {
        setElementData(name, value, type, true);
    }

    public void setElementData(String name, String value, int type, boolean log) {
        if (name == null) throw new AudiumException("element data needs a name, and was given null");
        if (value == null) {
            removeElementData(name);
            return;
        }
        // A class compiled against CVP may hold another number for a type. The value is text in any case.
        String typeName = TYPES.get(type >= 0 && type < TYPES.size() ? type : PD_STRING);
        ownData().put(name, Json.of("value", value, "type", typeName));
        invocation.change("elementData", name, value, typeName, log);
    }

    public void removeElementData(String name) {
        ownData().remove(name);
        invocation.change("removeElementData", name);
    }

    public void removeAllElementData() {
        for (String name : List.copyOf(ownData().keySet())) removeElementData(name);
    }

    public void triggerFlag() {
        invocation.change("flag");
    }

    private Map<String, Object> ownData() {
        Map<String, Object> own = Json.object(elementData().get(getCurrentElement()));
        elementData().put(getCurrentElement(), own);
        return own;
    }
}
