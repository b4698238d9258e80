package org.apache.log4j;

/** The old name of {@link Level}. */
public class Priority {
    public static final int OFF_INT = Integer.MAX_VALUE;
    public static final int FATAL_INT = 50000;
    public static final int ERROR_INT = 40000;
    public static final int WARN_INT = 30000;
    public static final int INFO_INT = 20000;
    public static final int DEBUG_INT = 10000;
    public static final int ALL_INT = Integer.MIN_VALUE;

    public static final Priority FATAL = new Level(FATAL_INT, "FATAL");
    public static final Priority ERROR = new Level(ERROR_INT, "ERROR");
    public static final Priority WARN = new Level(WARN_INT, "WARN");
    public static final Priority INFO = new Level(INFO_INT, "INFO");
    public static final Priority DEBUG = new Level(DEBUG_INT, "DEBUG");

    private final int level;
    private final String name;

    Priority(int level, String name) {
        this.level = level;
        this.name = name;
    }

    public final int toInt() {
        return level;
    }

    public boolean isGreaterOrEqual(Priority other) {
        return level >= other.level;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Priority priority && level == priority.level;
    }

    @Override
    public int hashCode() {
        return level;
    }

    @Override
    public final String toString() {
        return name;
    }
}
