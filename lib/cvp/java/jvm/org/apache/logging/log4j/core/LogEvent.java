package org.apache.logging.log4j.core;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.message.Message;

/** As much of log4j's event as Log4j2Output is compiled against. */
public interface LogEvent {
    Level getLevel();

    String getLoggerName();

    Message getMessage();

    Throwable getThrown();
}
