package org.apache.logging.log4j.core.config;

import java.util.Map;
import offhook.logging.LogLine;
import offhook.logging.Thresholds;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.message.Message;

/** A logger's level. The other members are those that Log4j2Output is compiled against. */
public class LoggerConfig {
    private final String name;

    LoggerConfig(String name) {
        this.name = name;
    }

    public Level getLevel() {
        return Level.toLevel(Thresholds.effective(name));
    }

    public void setLevel(Level level) {
        Thresholds.set(name, level);
    }

    public LoggerConfig getParent() {
        return name.isEmpty() ? null : new LoggerConfig("");
    }

    public Map<String, ?> getAppenders() {
        return Map.of();
    }

    public void removeAppender(String appender) {}

    public void log(String logger, String caller, Marker marker, Level level, Message message, Throwable thrown) {
        LogLine.write(level, logger, message.getFormattedMessage(), thrown);
    }

    public void log(LogEvent event) {
        log(event.getLoggerName(), null, null, event.getLevel(), event.getMessage(), event.getThrown());
    }
}
