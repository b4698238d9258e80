package org.apache.logging.log4j.core.config;

/** The way to a logger's level. */
public interface Configuration {
    default LoggerConfig getLoggerConfig(String name) {
        return new LoggerConfig(name);
    }

    default LoggerConfig getRootLogger() {
        return getLoggerConfig("");
    }
}
