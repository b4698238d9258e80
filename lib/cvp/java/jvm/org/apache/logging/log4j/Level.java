package org.apache.logging.log4j;

import offhook.logging.Thresholds;

/** How severe an event is. A smaller number is more severe. */
public final class Level {
    public static final Level OFF = new Level("OFF", 0);
    public static final Level FATAL = new Level("FATAL", 100);
    public static final Level ERROR = new Level("ERROR", 200);
    public static final Level WARN = new Level("WARN", 300);
    public static final Level INFO = new Level("INFO", 400);
    public static final Level DEBUG = new Level("DEBUG", 500);
    public static final Level TRACE = new Level("TRACE", 600);
    public static final Level ALL = new Level("ALL", Integer.MAX_VALUE);

    private final String name;
    private final int number;

    private Level(String name, int number) {
        this.name = name;
        this.number = number;
    }

    public static Level[] values() {
        return new Level[] {OFF, FATAL, ERROR, WARN, INFO, DEBUG, TRACE, ALL};
    }

    public static Level toLevel(String name, Level otherwise) {
        for (Level level : values()) if (level.name.equals(Thresholds.known(name))) return level;
        return otherwise;
    }

    public static Level toLevel(String name) {
        return toLevel(name, DEBUG);
    }

    public static Level getLevel(String name) {
        return toLevel(name, null);
    }

    public static Level valueOf(String name) {
        if (getLevel(name) == null) throw new IllegalArgumentException("there is no level " + name);
        return getLevel(name);
    }

    public String name() {
        return name;
    }

    public int intLevel() {
        return number;
    }

    public boolean isMoreSpecificThan(Level other) {
        return number <= other.number;
    }

    public boolean isLessSpecificThan(Level other) {
        return number >= other.number;
    }

    @Override
    public String toString() {
        return name;
    }
}
