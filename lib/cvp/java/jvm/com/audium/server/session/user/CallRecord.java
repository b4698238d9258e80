package com.audium.server.session.user;

import com.audium.server.session.ReadOnlyList;
import java.util.Date;
import java.util.Map;
import offhook.runtime.Json;

/** A call that has ended. Its numbers and user are null when everyone's calls were searched. */
public class CallRecord {
    private final Map<String, Object> call;

    CallRecord(Map<String, Object> call) {
        this.call = call;
    }

    public String getSessionId() {
        return (String) call.get("sessionId");
    }

    public Integer getUid() {
        return (Integer) call.get("uid");
    }

    public String getAni() {
        return (String) call.get("ani");
    }

    public String getDnis() {
        return (String) call.get("dnis");
    }

    public Date getStartTime() {
        return User.dateOf(call.get("startedAt"));
    }

    public Date getEndTime() {
        return User.dateOf(call.get("endedAt"));
    }

    public ReadOnlyList getTriggeredFlags() {
        return new ReadOnlyList(Json.list(call.get("flags")));
    }
}
