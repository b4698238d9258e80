package org.apache.log4j;

/** See {@link Appender}. */
public class PatternLayout extends Layout {
    public PatternLayout() {}

    public PatternLayout(String pattern) {}

    public void setConversionPattern(String pattern) {}
}
