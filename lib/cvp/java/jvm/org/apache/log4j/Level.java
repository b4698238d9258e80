package org.apache.log4j;

import offhook.logging.Thresholds;

/** How severe an event is. */
public class Level extends Priority {
    public static final int TRACE_INT = 5000;

    public static final Level OFF = new Level(OFF_INT, "OFF");
    public static final Level FATAL = new Level(FATAL_INT, "FATAL");
    public static final Level ERROR = new Level(ERROR_INT, "ERROR");
    public static final Level WARN = new Level(WARN_INT, "WARN");
    public static final Level INFO = new Level(INFO_INT, "INFO");
    public static final Level DEBUG = new Level(DEBUG_INT, "DEBUG");
    public static final Level TRACE = new Level(TRACE_INT, "TRACE");
    public static final Level ALL = new Level(ALL_INT, "ALL");

    private static final Level[] LEVELS = {OFF, FATAL, ERROR, WARN, INFO, DEBUG, TRACE, ALL};

    Level(int level, String name) {
        super(level, name);
    }

    public static Level toLevel(String name) {
        return toLevel(name, DEBUG);
    }

    public static Level toLevel(String name, Level otherwise) {
        for (Level level : LEVELS) if (level.toString().equals(Thresholds.known(name))) return level;
        return otherwise;
    }

    public static Level toLevel(int number) {
        for (Level level : LEVELS) if (level.toInt() == number) return level;
        return DEBUG;
    }
}
