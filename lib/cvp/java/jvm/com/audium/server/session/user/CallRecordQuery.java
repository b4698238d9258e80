package com.audium.server.session.user;

import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the past calls to this application that meet every constraint. A constraint of null is met by none. */
public class CallRecordQuery {
    final Map<String, Object> constraints = new LinkedHashMap<>();
    final List<String> flags = new ArrayList<>();
    Date from;
    Date to;

    public void setUidConstraint(Integer uid) {
        constraints.put("uid", uid);
    }

    public void setUidConstraint(int uid) {
        constraints.put("uid", uid);
    }

    public void setAniConstraint(String ani) {
        constraints.put("ani", ani);
    }

    public void addFlagNameConstraint(String flag) {
        flags.add(flag);
    }

    /** The earliest and the latest start. Either may be null. */
    public void setStartTimeConstraint(Date from, Date to) {
        this.from = from;
        this.to = to;
    }
}
