package com.audium.core.vfc;

import java.util.ArrayList;
import java.util.List;
import offhook.runtime.Json;

/**
 * The base of the Voice Foundation Classes, which build the JSON of the page model in page.ts.
 *
 * <p>A constant below 1000 has the value that compiled classes are known to hold. One from 1000 on is Offhook's own, because
 * CVP's is unknown: a class that was compiled against CVP and uses it gets the error of {@link #unknown}.
 */
public abstract class VRoot {
    public static final boolean WITH_QUOTES = true;
    public static final boolean WITHOUT_QUOTES = false;

    protected VRoot() {}

    protected static VException unknown(String method, int constant) {
        return new VException(method + " was given " + constant
                + ", a constant that Offhook does not know; compile the class from its source");
    }

    /** A JSON string is also an ECMAScript string. */
    protected static String expression(String value, boolean quoted) {
        return quoted && value != null ? Json.write(value) : value;
    }

    /** The names in a list that has spaces between them, or none for null. */
    protected static List<String> names(String list) {
        return list == null || list.isBlank() ? new ArrayList<>() : new ArrayList<>(List.of(list.trim().split("\\s+")));
    }

    /** A bare name is a form of the same page. */
    protected static String address(String target) {
        return target.matches("[\\w-]+") ? "#" + target : target;
    }
}
