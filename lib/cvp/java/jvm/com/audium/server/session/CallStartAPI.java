package com.audium.server.session;

import offhook.runtime.Invocation;

/** What a call start class is given. */
public class CallStartAPI extends ComponentAPI {
    public CallStartAPI(Invocation invocation) {
        super(invocation);
    }

    public void setVoiceBrowser(String adapter) {
        settings().put("gateway", adapter);
        invocation.change("gateway", adapter);
    }

    public void setRootDocumentProperty(String name, String value) {
        invocation.change("rootProperty", name, value);
    }

    public void removeRootDocumentProperty(String name) {
        invocation.change("rootProperty", name, null);
    }

    public void setRootDocumentVariable(String name, String expression) {
        invocation.change("rootVariable", name, expression == null ? "" : expression);
    }

    public void removeRootDocumentVariable(String name) {
        invocation.change("rootVariable", name, null);
    }

    public void addRootDocumentJavascript(String source) {
        invocation.change("rootScript", source);
    }
}
