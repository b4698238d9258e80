package org.apache.log4j;

/** See {@link Appender}. */
public class ConsoleAppender extends WriterAppender {
    public static final String SYSTEM_OUT = "System.out";
    public static final String SYSTEM_ERR = "System.err";

    public ConsoleAppender() {}

    public ConsoleAppender(Layout layout) {}

    public ConsoleAppender(Layout layout, String target) {}

    public void setTarget(String target) {}
}
