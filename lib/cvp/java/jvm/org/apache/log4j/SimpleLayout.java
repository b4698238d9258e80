package org.apache.log4j;

/** See {@link Appender}. */
public class SimpleLayout extends Layout {}
