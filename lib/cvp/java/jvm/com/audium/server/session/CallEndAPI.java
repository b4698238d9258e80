package com.audium.server.session;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.util.VMain;
import java.util.Date;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** What a call end class is given. */
public class CallEndAPI extends ComponentAPI {
    private VMain finalPage;

    public CallEndAPI(Invocation invocation) {
        super(invocation);
    }

    public String getHowCallEnded() {
        return (String) Json.object(invocation.call.get("ending")).get("how");
    }

    public String getCallResult() {
        return (String) Json.object(invocation.call.get("ending")).get("result");
    }

    public VPreference getPreference() {
        return new VPreference(invocation);
    }

    /** The last page of a call that ended by a hang-up or a disconnect. */
    public void setCustomVxmlResponse(VMain page) {
        finalPage = page;
    }

    /** For Offhook's own classes. */
    public VMain finalPage() {
        return finalPage;
    }

    public Date getEndDate() {
        return new Date(((Number) Json.object(invocation.call.get("ending")).get("at")).longValue());
    }
}
