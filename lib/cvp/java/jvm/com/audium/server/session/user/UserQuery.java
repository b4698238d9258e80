package com.audium.server.session.user;

import java.util.LinkedHashMap;
import java.util.Map;
import offhook.runtime.Json;

/** Finds the users who meet every constraint. As in SQL, a constraint of null is met by nobody. */
public class UserQuery {
    final Map<String, Object> constraints = new LinkedHashMap<>();

    /** The PIN is left to the engine, which has its hash. */
    boolean fits(Map<String, Object> user) {
        for (Map.Entry<String, Object> constraint : constraints.entrySet()) {
            String name = constraint.getKey();
            Object wanted = constraint.getValue();
            if (name.equals("pin") && !user.containsKey("pin")) continue;
            if (name.equals("phone") ? !Json.list(user.get("phones")).contains(wanted) : !wanted.equals(user.get(name))) return false;
        }
        return true;
    }

    public void setUidConstraint(Integer uid) {
        constraints.put("uid", uid);
    }

    public void setUidConstraint(int uid) {
        constraints.put("uid", uid);
    }

    public void setPhoneNumberConstraint(String value) {
        constraints.put("phone", value);
    }

    public void setAniConstraint(String value) {
        setPhoneNumberConstraint(value);
    }

    public void setPinConstraint(String value) {
        constraints.put("pin", value);
    }

    public void setExternalUidConstraint(String value) {
        constraints.put("externalUid", value);
    }

    public void setAccountNumberConstraint(String value) {
        constraints.put("accountNumber", value);
    }

    public void setNameConstraint(String value) {
        constraints.put("name", value);
    }

    public void setZipCodeConstraint(String value) {
        constraints.put("zipCode", value);
    }

    public void setGenderConstraint(String value) {
        constraints.put("gender", value);
    }

    public void setSsnConstraint(String value) {
        constraints.put("ssn", value);
    }

    public void setCustom1Constraint(String value) {
        constraints.put("custom1", value);
    }

    public void setCustom2Constraint(String value) {
        constraints.put("custom2", value);
    }

    public void setCustom3Constraint(String value) {
        constraints.put("custom3", value);
    }

    public void setCustom4Constraint(String value) {
        constraints.put("custom4", value);
    }
}
