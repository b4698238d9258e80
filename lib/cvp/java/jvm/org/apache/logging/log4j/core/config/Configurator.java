package org.apache.logging.log4j.core.config;

import java.net.URI;
import offhook.logging.Thresholds;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;

/** Sets levels, or takes them from a configuration. */
public final class Configurator {
    private Configurator() {}

    public static LoggerContext initialize(String name, String location) {
        if (location != null) Thresholds.configure(location);
        return LoggerContext.getContext();
    }

    public static LoggerContext initialize(String name, ClassLoader loader, String location) {
        return initialize(name, location);
    }

    public static LoggerContext initialize(String name, ClassLoader loader, URI location) {
        return initialize(name, location == null ? null : location.toString());
    }

    public static LoggerContext initialize(ClassLoader loader, ConfigurationSource source) {
        Thresholds.configure(source::getInputStream);
        return LoggerContext.getContext();
    }

    public static void reconfigure(URI location) {
        LoggerContext.getContext().setConfigLocation(location);
    }

    public static void setLevel(String logger, Level level) {
        Thresholds.set(logger, level);
    }

    public static void setAllLevels(String logger, Level level) {
        setLevel(logger, level);
    }

    public static void setRootLevel(Level level) {
        setLevel("", level);
    }

    public static void shutdown(LoggerContext context) {}
}
