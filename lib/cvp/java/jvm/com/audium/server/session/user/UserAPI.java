package com.audium.server.session.user;

import com.audium.server.AudiumException;
import com.audium.server.session.ComponentAPI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/**
 * The application's user database, which only the engine reaches. A look-up is a question, unless its answer came with the
 * request. A write is a change, which is made once, after the component's last run. users.ts is the other end.
 */
@SuppressWarnings("rawtypes")
public class UserAPI {
    private static final List<String> INDEXED = List.of("uid", "accountNumber", "externalUid", "phone");
    private static final long MINUTE_MS = 60_000;

    private final ComponentAPI api;
    private final Invocation invocation;
    private final Map<Object, Object> answers = new HashMap<>();
    /** One object stands for a user throughout a run, as with CVP's cache. */
    private final Map<Integer, User> users = new HashMap<>();
    /** Each user who was written in this run, as the database will then hold them. */
    private final Map<Integer, Map<String, Object>> written = new HashMap<>();
    private int added;

    public UserAPI(ComponentAPI api) {
        this.api = api;
        invocation = api.invocation();
        for (Object item : Json.list(invocation.input.get("users"))) {
            answers.put(List.of("findUsers", Json.object(item).get("search")), Json.object(item).get("found"));
        }
    }

    private Object ask(String kind, Map<String, Object> argument) {
        return answers.computeIfAbsent(List.of(kind, argument), absent -> invocation.ask(kind, argument));
    }

    public Integer getUid() {
        return invocation.call.get("uid") instanceof Number uid ? (Integer) uid.intValue() : null;
    }

    public void setUid(int uid) {
        api.setUid(uid);
    }

    public void setUid(Integer uid) {
        if (uid == null) throw new AudiumException("a user id is a whole number, not null");
        api.setUid(uid);
    }

    /** Null until the call has a user. */
    public User getCurrentUser() {
        return getUser(getUid());
    }

    public User getUser(int uid) {
        return getUser((Integer) uid);
    }

    public User getUser(Integer uid) {
        if (users.containsKey(uid)) return users.get(uid);
        UserQuery query = new UserQuery();
        query.setUidConstraint(uid);
        List found = getUsers(query);
        return found.isEmpty() ? null : (User) found.get(0);
    }

    /** Oldest first. */
    public ArrayList getUsers(UserQuery query) {
        ArrayList<User> found = new ArrayList<>();
        if (query.constraints.containsValue(null)) return found;
        String by = INDEXED.stream().filter(query.constraints::containsKey).findFirst().orElseThrow(() ->
                new AudiumException("a UserQuery needs a uid, an account number, an external uid or a phone number to search by"));
        Object pin = query.constraints.get("pin");
        Map<Integer, Map<String, Object>> candidates = new TreeMap<>();
        for (Object item : Json.list(ask("findUsers", Json.of(by, query.constraints.get(by), "pin", pin)))) {
            candidates.put((Integer) Json.object(item).get("uid"), Json.object(item));
        }
        written.forEach((uid, user) -> {
            if (!query.fits(user)) candidates.remove(uid);
            else if (pin == null || user.containsKey("pin") || candidates.containsKey(uid) || hasPin(uid, pin)) candidates.put(uid, user);
        });
        candidates.forEach((uid, user) -> {
            if (query.fits(user)) found.add(users.computeIfAbsent(uid, absent -> new User(user)));
        });
        return found;
    }

    private boolean hasPin(Integer uid, Object pin) {
        return !Json.list(ask("findUsers", Json.of("uid", uid, "pin", pin))).isEmpty();
    }

    public int getNumUsers(UserQuery query) {
        return getUsers(query).size();
    }

    /** The question holds no detail of the user, since one that differed from run to run would add a user each time. */
    public Integer addUser(User user) {
        Map<String, Object> blank = Json.object(invocation.ask("newUser", added++));
        Map<String, Object> details = new LinkedHashMap<>(user.details);
        details.keySet().removeAll(List.of("uid", "created", "modified"));
        user.changes.putAll(details);
        user.details.putAll(blank);
        user.details.putAll(details);
        updateUser(user);
        return user.getUid();
    }

    public void updateUser(User user) {
        if (user.getUid() == null) throw new AudiumException("this user is not in the database yet, so add it with addUser");
        if (!user.changes.isEmpty()) invocation.change("updateUser", user.getUid(), new LinkedHashMap<>(user.changes));
        written.computeIfAbsent(user.getUid(), absent -> new LinkedHashMap<>(user.details)).putAll(user.changes);
        user.changes.clear();
        user.details.putAll(written.get(user.getUid()));
        users.put(user.getUid(), user);
    }

    private static Map<String, Object> searchOf(CallRecordQuery query) {
        Map<String, Object> search = new LinkedHashMap<>(query.constraints);
        search.put("flags", new ArrayList<>(query.flags));
        return search;
    }

    public int getNumCallRecords(CallRecordQuery query) {
        if (query.constraints.containsValue(null) || query.from != null || query.to != null) return getCallRecords(query).size();
        return (Integer) ask("countCalls", searchOf(query));
    }

    /** Newest first. */
    public ArrayList getCallRecords(CallRecordQuery query) {
        ArrayList<CallRecord> found = new ArrayList<>();
        if (query.constraints.containsValue(null)) return found;
        // A limit that code works out from the clock differs in each run, so the question is asked in whole minutes.
        Map<String, Object> search = searchOf(query);
        search.putAll(Json.of("from", minute(query.from, 0), "to", minute(query.to, 1)));
        for (Object item : Json.list(ask("findCalls", search))) {
            CallRecord call = new CallRecord(Json.object(item));
            Date start = call.getStartTime();
            if ((query.from == null || !start.before(query.from)) && (query.to == null || !start.after(query.to))) found.add(call);
        }
        return found;
    }

    private static String minute(Date date, int later) {
        return date == null ? null : Instant.ofEpochMilli((Math.floorDiv(date.getTime(), MINUTE_MS) + later) * MINUTE_MS).toString();
    }
}
