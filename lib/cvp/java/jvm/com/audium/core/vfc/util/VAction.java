package com.audium.core.vfc.util;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.VRoot;
import com.audium.core.vfc.form.UsedInFilled;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import offhook.runtime.Json;

/** A sequence of actions. Each {@code getNew} starts one as the {@code add} with the same arguments extends it. */
public class VAction extends VRoot implements UsedInFilled {
    public static final int DOCUMENT = 1;
    public static final int FIELD = 4;
    public static final int RESET_FIELDS = 6;
    public static final int RETURN = 7;
    public static final int SCRIPT = 9;
    public static final int EXIT = 11;
    public static final int VARIABLE = 18;
    public static final int THROW = 19;
    public static final int ASSIGN = 20;
    public static final int FORM = 1000;
    public static final int SUBMIT = 1001;
    public static final int DISCONNECT = 1002;
    public static final int REPROMPT = 1003;
    public static final int LOG = 1004;

    private final List<Map<String, Object>> actions = new ArrayList<>();
    private boolean multipart;

    protected VAction() {}

    public static VAction getNew(VPreference preference) {
        return new VAction();
    }

    public static VAction getNew(VPreference preference, int type) {
        return getNew(preference, type, null);
    }

    public static VAction getNew(VPreference preference, int type, String argument) {
        VAction action = new VAction();
        action.add(type, argument);
        return action;
    }

    public static VAction getNew(VPreference preference, int type, String name, String value, boolean quoted) {
        VAction action = new VAction();
        action.add(type, name, value, quoted);
        return action;
    }

    public static VAction getNew(VPreference preference, String url, String names) {
        VAction action = new VAction();
        action.add(url, names);
        return action;
    }

    public static VAction getNew(VPreference preference, String label, String expr, String text, boolean markup) {
        VAction action = new VAction();
        action.add(label, expr, text, markup);
        return action;
    }

    public void add(int type) {
        add(type, null);
    }

    public void add(int type, String argument) {
        addJson(switch (type) {
            case DOCUMENT, FORM -> Json.of("kind", "goto", "next", address(required(argument)));
            case FIELD -> Json.of("kind", "gotoItem", "item", required(argument));
            case RESET_FIELDS -> Json.of("kind", "clear", "names", names(argument));
            case RETURN -> Json.of("kind", "return", "names", names(argument));
            case SCRIPT -> Json.of("kind", "script", "source", required(argument));
            case VARIABLE -> Json.of("kind", "declare", "name", required(argument));
            case THROW -> Json.of("kind", "throw", "event", required(argument));
            case SUBMIT -> submit(argument, null);
            case LOG -> Json.of("kind", "log", "expr", Json.write(required(argument)));
            case EXIT -> Json.of("kind", "exit");
            case DISCONNECT -> Json.of("kind", "disconnect");
            case REPROMPT -> Json.of("kind", "reprompt");
            default -> throw unknown("VAction.add(int, String)", type);
        });
    }

    /** Declares or assigns a variable. */
    public void add(int type, String name, String value, boolean quoted) {
        if (type != VARIABLE && type != ASSIGN) throw unknown("VAction.add(int, String, String, boolean)", type);
        String expr = value == null ? "undefined" : expression(value, quoted);
        addJson(Json.of("kind", type == VARIABLE ? "declare" : "assign", "name", required(name), "expr", expr));
    }

    /** Submits the variables, which are listed with spaces between them. */
    public void add(String url, String names) {
        addJson(submit(url, names));
    }

    /** Writes the text, and then the expression's value, to the browser's log. */
    public void add(String label, String expr, String text, boolean markup) {
        String message = Json.write(Objects.toString(text, "")) + (expr == null ? "" : "+(" + expr + ")");
        addJson(Json.of("kind", "log", "label", label, "expr", message));
    }

    public void add(VAction other) {
        if (other != null) for (Object action : other.toActions()) addJson(Json.object(action));
    }

    /** For Offhook's own classes: adds an action of the page model. */
    public void addJson(Map<String, Object> action) {
        actions.add(action);
    }

    /** Sets the media type of this sequence's submits. */
    public void setEncoding(String mediaType) {
        multipart = "multipart/form-data".equalsIgnoreCase(mediaType);
    }

    private static Map<String, Object> submit(String url, String names) {
        return Json.of("kind", "submit", "next", required(url), "names", names(names));
    }

    private static String required(String argument) {
        if (argument == null) throw new VException("VAction needs a name or an address for this action, and was given null");
        return argument;
    }

    @Override
    public List<Object> toActions() {
        List<Object> copies = new ArrayList<>();
        for (Map<String, Object> action : actions) {
            Map<String, Object> copy = new LinkedHashMap<>(action);
            if (multipart && action.get("kind").equals("submit")) copy.put("multipart", true);
            copies.add(copy);
        }
        return copies;
    }
}
