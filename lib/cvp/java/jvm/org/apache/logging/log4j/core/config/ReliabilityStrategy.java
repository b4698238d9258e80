package org.apache.logging.log4j.core.config;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.util.Supplier;

/** The interface of log4j's that Log4j2Output is compiled against. */
public interface ReliabilityStrategy {
    void log(Supplier<LoggerConfig> latest, String logger, String caller, Marker marker, Level level, Message message, Throwable thrown);

    void log(Supplier<LoggerConfig> latest, LogEvent event);

    LoggerConfig getActiveLoggerConfig(Supplier<LoggerConfig> latest);

    void afterLogEvent();

    void beforeStopAppenders();

    void beforeStopConfiguration(Configuration configuration);
}
