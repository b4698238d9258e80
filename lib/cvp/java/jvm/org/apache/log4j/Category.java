package org.apache.log4j;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import offhook.logging.LogLine;
import offhook.logging.Thresholds;

/** The usual API of log4j 1, for an application that has no jar of it. Every event goes to the function's log. */
@SuppressWarnings("rawtypes")
public class Category {
    /** Appenders are kept only for code that asks for them again. A logger holds none, as it may be part of session data. */
    private static final Map<String, List<Appender>> APPENDERS = new ConcurrentHashMap<>();

    private final String name;

    protected Category(String name) {
        this.name = name;
    }

    public static Category getInstance(String name) {
        return LogManager.getLogger(name);
    }

    public static Category getInstance(Class type) {
        return LogManager.getLogger(type);
    }

    public final String getName() {
        return name.isEmpty() ? "root" : name;
    }

    public final Level getLevel() {
        return Level.toLevel(Thresholds.own(name), null);
    }

    public Level getEffectiveLevel() {
        return Level.toLevel(Thresholds.effective(name));
    }

    public void setLevel(Level level) {
        Thresholds.set(name, level);
    }

    public void setAdditivity(boolean additive) {}

    private List<Appender> appenders() {
        return APPENDERS.computeIfAbsent(name, absent -> new CopyOnWriteArrayList<>());
    }

    public void addAppender(Appender appender) {
        if (!appenders().contains(appender)) appenders().add(appender);
    }

    public Appender getAppender(String wanted) {
        for (Appender appender : appenders()) if (wanted.equals(appender.getName())) return appender;
        return null;
    }

    public Enumeration getAllAppenders() {
        return Collections.enumeration(new ArrayList<>(appenders()));
    }

    public void removeAppender(Appender appender) {
        appenders().remove(appender);
    }

    public void removeAppender(String wanted) {
        removeAppender(getAppender(wanted));
    }

    public void removeAllAppenders() {
        APPENDERS.remove(name);
    }

    public boolean isEnabledFor(Priority level) {
        return Thresholds.allow(name, level);
    }

    public boolean isDebugEnabled() {
        return isEnabledFor(Level.DEBUG);
    }

    public boolean isInfoEnabled() {
        return isEnabledFor(Level.INFO);
    }

    public void log(Priority level, Object message, Throwable thrown) {
        if (isEnabledFor(level)) LogLine.write(level, name, message, thrown);
    }

    public void log(Priority level, Object message) {
        log(level, message, null);
    }

    /** Commons Logging and SLF4J call this one. */
    public void log(String caller, Priority level, Object message, Throwable thrown) {
        log(level, message, thrown);
    }

    public void debug(Object message) {
        log(Level.DEBUG, message);
    }

    public void debug(Object message, Throwable thrown) {
        log(Level.DEBUG, message, thrown);
    }

    public void info(Object message) {
        log(Level.INFO, message);
    }

    public void info(Object message, Throwable thrown) {
        log(Level.INFO, message, thrown);
    }

    public void warn(Object message) {
        log(Level.WARN, message);
    }

    public void warn(Object message, Throwable thrown) {
        log(Level.WARN, message, thrown);
    }

    public void error(Object message) {
        log(Level.ERROR, message);
    }

    public void error(Object message, Throwable thrown) {
        log(Level.ERROR, message, thrown);
    }

    public void fatal(Object message) {
        log(Level.FATAL, message);
    }

    public void fatal(Object message, Throwable thrown) {
        log(Level.FATAL, message, thrown);
    }
}
