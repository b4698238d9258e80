package com.audium.server.session;

import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.values.Views;

/** The Session API. CVP's guide puts the writing methods in ComponentAPI, but real code calls them on this class. */
public class APIBase extends CallReader {
    public APIBase(Invocation invocation) {
        super(invocation);
    }

    /** For Offhook's own classes, which are handed an API and need the request behind it. */
    public Invocation invocation() {
        return invocation;
    }

    private void changeSetting(String name, Object value) {
        settings().put(name, value);
        invocation.change("setting", name, value == null ? "" : value);
    }

    public void setSessionData(String name, Object value) {
        invocation.session().set(name, value);
    }

    public void removeSessionData(String name) {
        invocation.session().remove(name);
    }

    public void removeAllSessionData() {
        invocation.session().clear();
    }

    private Map<String, Object> locals() {
        return Json.object(invocation.call.computeIfAbsent("locals", absent -> Json.of()));
    }

    public Object getLocalVariableData(String name) {
        return locals().get(name);
    }

    /** Local variables are for scripts and substitution, so later components see the value as JSON. */
    public void setLocalVariableData(String name, Object value) {
        locals().put(name, value);
        invocation.change("local", String.valueOf(name), Views.json(value));
    }

    public void addToLog(String name, String value) {
        invocation.change("log", String.valueOf(name), String.valueOf(value));
    }

    public void logWarning(String message) {
        invocation.change("warning", String.valueOf(message));
    }

    public void setMaintainer(String value) {
        changeSetting("maintainer", value);
    }

    public void setDocumentLanguage(String value) {
        changeSetting("language", value);
    }

    public void setApplicationLanguage(String value) {
        changeSetting("language", value);
    }

    public void setDocumentEncoding(String value) {
        changeSetting("encoding", value);
    }

    public void setDefaultAudioPath(String value) {
        changeSetting("audioPath", value);
    }

    public void setVoiceName(String value) {
        changeSetting("voice", value);
    }

    public void setSessionTimeout(int minutes) {
        changeSetting("timeoutSeconds", minutes * 60);
    }
}
