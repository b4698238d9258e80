package com.audium.server.session.user;

import com.audium.server.AudiumException;
import java.text.ParseException;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** A user's record. Changes are stored by {@link UserAPI#updateUser}. */
@SuppressWarnings("rawtypes")
public class User {
    private static final String DAY = "yyyy-MM-dd";
    private static final int LONGEST = 1000;

    /** As a User in users.ts, with its times as text. */
    final Map<String, Object> details;
    /** What has been set and not yet stored. A null takes a detail away. */
    final Map<String, Object> changes = new LinkedHashMap<>();

    public User() {
        this(Map.of());
    }

    User(Map<String, Object> details) {
        this.details = new LinkedHashMap<>(details);
    }

    private String text(String name) {
        return (String) details.get(name);
    }

    private void set(String name, Object value) {
        if (value instanceof String text && text.length() > LONGEST) {
            throw new AudiumException("a user's " + name + " must be text of at most " + LONGEST + " characters");
        }
        details.put(name, value);
        changes.put(name, value);
    }

    static Date dateOf(Object written) {
        return written == null ? null : Date.from(Instant.parse((String) written));
    }

    public Integer getUid() {
        return (Integer) details.get("uid");
    }

    public Date getCreated() {
        return dateOf(details.get("created"));
    }

    public Date getLastModified() {
        return dateOf(details.get("modified"));
    }

    /** Any answer but a failure would make a comparison with the caller's PIN silently wrong. */
    public String getPin() {
        if (details.containsKey("pin") || getUid() == null) return text("pin");
        throw new AudiumException("a PIN is kept only as a hash, so it cannot be read; test it with UserQuery.setPinConstraint");
    }

    public void setPin(String value) {
        set("pin", value);
    }

    public Date getBirthday() {
        String written = text("birthday");
        try {
            if (written != null && !written.matches("\\d{4}-\\d\\d-\\d\\d.*")) throw new ParseException(DAY, 0);
            return written == null ? null : new SimpleDateFormat(DAY).parse(written);
        } catch (ParseException failure) {
            throw new AudiumException("the birthday of user " + getUid() + " is not of the form " + DAY);
        }
    }

    public void setBirthday(Date value) {
        set("birthday", value == null ? null : new SimpleDateFormat(DAY).format(value));
    }

    public List getPhoneNumbers() {
        return new ArrayList<>(Json.list(details.get("phones")));
    }

    public void addPhoneNumber(String number) {
        List<Object> phones = new ArrayList<>(Json.list(details.get("phones")));
        if (number != null && !phones.contains(number)) phones.add(number);
        set("phones", phones);
    }

    public void removePhoneNumber(String number) {
        List<Object> phones = new ArrayList<>(Json.list(details.get("phones")));
        phones.remove(number);
        set("phones", phones);
    }

    public String getExternalUid() {
        return text("externalUid");
    }

    public void setExternalUid(String value) {
        set("externalUid", value);
    }

    public String getAccountNumber() {
        return text("accountNumber");
    }

    public void setAccountNumber(String value) {
        set("accountNumber", value);
    }

    public String getName() {
        return text("name");
    }

    public void setName(String value) {
        set("name", value);
    }

    public String getZipCode() {
        return text("zipCode");
    }

    public void setZipCode(String value) {
        set("zipCode", value);
    }

    public String getGender() {
        return text("gender");
    }

    public void setGender(String value) {
        set("gender", value);
    }

    public String getSsn() {
        return text("ssn");
    }

    public void setSsn(String value) {
        set("ssn", value);
    }

    public String getCustom1() {
        return text("custom1");
    }

    public void setCustom1(String value) {
        set("custom1", value);
    }

    public String getCustom2() {
        return text("custom2");
    }

    public void setCustom2(String value) {
        set("custom2", value);
    }

    public String getCustom3() {
        return text("custom3");
    }

    public void setCustom3(String value) {
        set("custom3", value);
    }

    public String getCustom4() {
        return text("custom4");
    }

    public void setCustom4(String value) {
        set("custom4", value);
    }
}
