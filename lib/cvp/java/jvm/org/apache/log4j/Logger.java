package org.apache.log4j;

/** A logger of log4j 1. */
@SuppressWarnings("rawtypes")
public class Logger extends Category {
    protected Logger(String name) {
        super(name);
    }

    public static Logger getLogger(String name) {
        return LogManager.getLogger(name);
    }

    public static Logger getLogger(Class type) {
        return LogManager.getLogger(type);
    }

    public static Logger getRootLogger() {
        return LogManager.getRootLogger();
    }

    public boolean isTraceEnabled() {
        return isEnabledFor(Level.TRACE);
    }

    public void trace(Object message) {
        log(Level.TRACE, message);
    }

    public void trace(Object message, Throwable thrown) {
        log(Level.TRACE, message, thrown);
    }
}
