package org.apache.log4j;

/** See {@link Appender}. */
public abstract class Layout {
    public void activateOptions() {}
}
