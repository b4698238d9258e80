package com.audium.server.session;

import com.audium.server.global.ApplicationAPI;
import com.audium.server.global.GlobalAPI;
import java.io.File;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Substitution;

/** The half of {@link APIBase} that only reads. CVP has no class of this name. */
@SuppressWarnings("rawtypes")
public abstract class CallReader {
    public static final int PD_STRING = 0;
    public static final int PD_INT = 1;
    public static final int PD_FLOAT = 2;
    public static final int PD_BOOLEAN = 3;

    /** The engine's names for those types, in their order. */
    static final List<String> TYPES = List.of("string", "int", "float", "boolean");

    final Invocation invocation;

    CallReader(Invocation invocation) {
        this.invocation = invocation;
    }

    Map<String, Object> settings() {
        return Json.object(invocation.call.get("settings"));
    }

    Map<String, Object> elementData() {
        return Json.object(invocation.call.get("elementData"));
    }

    private Map<String, Object> datum(String element, String name) {
        invocation.noteRead(element, name);
        return Json.object(Substitution.datumIn(elementData().get(element), name));
    }

    public String getApplicationName() {
        return invocation.application().name;
    }

    /** It ends with a separator, so a name may be added with or without one. */
    public String getApplicationDirectory() {
        return invocation.application().directory() + File.separator;
    }

    public String getSessionId() {
        return (String) invocation.call.get("sessionId");
    }

    public String getAni() {
        return (String) invocation.call.get("ani");
    }

    public String getAreaCode() {
        return (String) invocation.call.get("areaCode");
    }

    public String getExchange() {
        return (String) invocation.call.get("exchange");
    }

    public String getDnis() {
        return (String) invocation.call.get("dnis");
    }

    public String getUui() {
        return (String) invocation.call.get("uui");
    }

    public String getIidigits() {
        return (String) invocation.call.get("iidigits");
    }

    public String getSrcAppName() {
        return (String) invocation.call.get("source");
    }

    public Date getStartDate() {
        return new Date(((Number) invocation.call.get("startedAt")).longValue());
    }

    public String getCurrentElement() {
        return invocation.element();
    }

    public String getMaintainer() {
        return (String) settings().get("maintainer");
    }

    public String getDocumentLanguage() {
        return (String) settings().get("language");
    }

    public String getApplicationLanguage() {
        return (String) settings().get("language");
    }

    public String getDocumentEncoding() {
        return (String) settings().get("encoding");
    }

    public String getDefaultAudioPath() {
        return (String) settings().get("audioPath");
    }

    public String getVoiceName() {
        return (String) settings().get("voice");
    }

    public String getVoiceBrowser() {
        return (String) settings().get("gateway");
    }

    /** In minutes. */
    public int getSessionTimeout() {
        return (int) Math.ceil(((Number) settings().get("timeoutSeconds")).doubleValue() / 60);
    }

    public ReadOnlyList getElementHistory() {
        return new ReadOnlyList(Json.list(invocation.call.get("elementHistory")));
    }

    public ReadOnlyList getExitStateHistory() {
        return new ReadOnlyList(Json.list(invocation.call.get("exitHistory")));
    }

    public ReadOnlyList getTriggeredFlags() {
        return new ReadOnlyList(Json.list(invocation.call.get("flags")));
    }

    public boolean isFlagTriggered(String name) {
        return getTriggeredFlags().contains(name);
    }

    public Object getSessionData(String name) {
        return invocation.session().get(name);
    }

    public HashMap getAllSessionData() {
        return invocation.session().all();
    }

    /** The text is interned, since careless code compares a stored literal with ==, which holds on CVP. */
    public String getElementData(String element, String name) {
        String value = (String) datum(element, name).get("value");
        return value == null ? null : value.intern();
    }

    /** One of the PD constants, or -1 if there is no such data. */
    public int getElementDataType(String element, String name) {
        Object type = datum(element, name).get("type");
        return type == null ? -1 : TYPES.indexOf(type);
    }

    /** One element's values, by name. */
    public HashMap getAllElementData(String element) {
        HashMap<String, String> all = new LinkedHashMap<>();
        for (String name : Json.object(elementData().get(element)).keySet()) all.put(name, getElementData(element, name));
        return all;
    }

    /** Each element's values, by the element's name. */
    public HashMap getAllElementData() {
        HashMap<String, HashMap> all = new LinkedHashMap<>();
        for (String element : elementData().keySet()) all.put(element, getAllElementData(element));
        return all;
    }

    public ApplicationAPI getApplicationAPI() {
        return new ApplicationAPI(invocation.application());
    }

    public GlobalAPI getGlobalAPI() {
        return getApplicationAPI();
    }
}
