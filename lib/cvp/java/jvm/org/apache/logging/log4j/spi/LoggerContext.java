package org.apache.logging.log4j.spi;

/** What code casts to the context of log4j's core. */
public interface LoggerContext {}
