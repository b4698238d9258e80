package com.audium.server.session;

import java.util.Date;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** What a call end class is given. */
public class CallEndAPI extends ComponentAPI {
    public CallEndAPI(Invocation invocation) {
        super(invocation);
    }

    public String getHowCallEnded() {
        return (String) Json.object(invocation.call.get("ending")).get("how");
    }

    public String getCallResult() {
        return (String) Json.object(invocation.call.get("ending")).get("result");
    }

    public Date getEndDate() {
        return new Date(((Number) Json.object(invocation.call.get("ending")).get("at")).longValue());
    }
}
