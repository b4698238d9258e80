package org.apache.log4j;

import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps one logger for each name. */
@SuppressWarnings("rawtypes")
public class LogManager {
    private static final Map<String, Logger> LOGGERS = new ConcurrentHashMap<>();

    public static Logger getLogger(String name) {
        return LOGGERS.computeIfAbsent(name, Logger::new);
    }

    public static Logger getLogger(Class type) {
        return getLogger(type.getName());
    }

    public static Logger getRootLogger() {
        return getLogger("");
    }

    public static Logger exists(String name) {
        return LOGGERS.get(name);
    }

    public static Enumeration getCurrentLoggers() {
        return Collections.enumeration(LOGGERS.values());
    }

    public static void resetConfiguration() {}

    public static void shutdown() {}
}
