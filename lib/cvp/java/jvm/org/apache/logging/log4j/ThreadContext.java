package org.apache.logging.log4j;

import java.util.HashMap;
import java.util.Map;

/** Values for the current thread. Code can read them back, but no line shows them. */
public final class ThreadContext {
    private static final ThreadLocal<Map<String, String>> VALUES = ThreadLocal.withInitial(HashMap::new);

    private ThreadContext() {}

    public static void put(String key, String value) {
        VALUES.get().put(key, value);
    }

    public static void putAll(Map<String, String> values) {
        VALUES.get().putAll(values);
    }

    public static String get(String key) {
        return VALUES.get().get(key);
    }

    public static boolean containsKey(String key) {
        return VALUES.get().containsKey(key);
    }

    public static void remove(String key) {
        VALUES.get().remove(key);
    }

    public static void clearMap() {
        VALUES.remove();
    }

    public static void clearAll() {
        clearMap();
    }
}
