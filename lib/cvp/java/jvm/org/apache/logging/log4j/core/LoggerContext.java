package org.apache.logging.log4j.core;

import java.net.URI;
import offhook.logging.Thresholds;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configuration;

/** All of an application's contexts share one set of levels. */
public class LoggerContext implements org.apache.logging.log4j.spi.LoggerContext, AutoCloseable {
    private final String name;
    private volatile URI location;

    public LoggerContext(String name) {
        this.name = name;
    }

    public LoggerContext(String name, Object external, URI location) {
        this(name);
        this.location = location;
        if (location != null) Thresholds.configure(location.toString());
    }

    public static LoggerContext getContext() {
        return (LoggerContext) LogManager.getContext();
    }

    public static LoggerContext getContext(boolean current) {
        return getContext();
    }

    public String getName() {
        return name;
    }

    public Logger getLogger(String logger) {
        return new Logger(logger);
    }

    public Logger getRootLogger() {
        return getLogger(LogManager.ROOT_LOGGER_NAME);
    }

    public Configuration getConfiguration() {
        return new Configuration() {};
    }

    public URI getConfigLocation() {
        return location;
    }

    public void setConfigLocation(URI location) {
        this.location = location;
        reconfigure();
    }

    public void reconfigure() {
        if (location != null) Thresholds.configure(location.toString());
    }

    public void updateLoggers() {}

    public void start() {}

    public void stop() {}

    @Override
    public void close() {}
}
