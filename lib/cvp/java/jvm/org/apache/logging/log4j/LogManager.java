package org.apache.logging.log4j;

import org.apache.logging.log4j.spi.LoggerContext;

/** Gives loggers. */
public class LogManager {
    public static final String ROOT_LOGGER_NAME = "";

    private static final org.apache.logging.log4j.core.LoggerContext CONTEXT = new org.apache.logging.log4j.core.LoggerContext("Default");

    public static Logger getLogger(String name) {
        return CONTEXT.getLogger(name);
    }

    public static Logger getLogger(Class<?> type) {
        return getLogger(type.getName());
    }

    public static Logger getLogger(Object owner) {
        return getLogger(owner.getClass());
    }

    public static Logger getLogger() {
        return getLogger(StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass());
    }

    public static Logger getRootLogger() {
        return getLogger(ROOT_LOGGER_NAME);
    }

    public static LoggerContext getContext() {
        return CONTEXT;
    }

    public static LoggerContext getContext(boolean current) {
        return CONTEXT;
    }

    public static LoggerContext getContext(ClassLoader loader, boolean current) {
        return CONTEXT;
    }

    public static void shutdown() {}
}
