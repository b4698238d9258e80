package org.apache.log4j;

import java.util.Hashtable;

/** Values for the current thread. Code can read them back, but no line shows them. */
@SuppressWarnings("rawtypes")
public class MDC {
    private static final ThreadLocal<Hashtable<String, Object>> VALUES = ThreadLocal.withInitial(Hashtable::new);

    public static void put(String key, Object value) {
        if (value == null) remove(key);
        else VALUES.get().put(key, value);
    }

    public static Object get(String key) {
        return VALUES.get().get(key);
    }

    public static void remove(String key) {
        VALUES.get().remove(key);
    }

    public static Hashtable getContext() {
        return VALUES.get();
    }

    public static void clear() {
        VALUES.remove();
    }
}
