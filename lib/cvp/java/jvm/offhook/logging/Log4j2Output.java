package offhook.logging;

import java.util.Map;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.ReliabilityStrategy;
import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.util.Supplier;

/**
 * Sends the events of an application's own log4j 2 to standard output, in place of its files and console. Log4j hands
 * every event of every configuration to its reliability strategy. This class is compiled against our log4j classes, and
 * runs against the real ones.
 */
public final class Log4j2Output implements ReliabilityStrategy {
    private final LoggerConfig config;

    public Log4j2Output(LoggerConfig config) {
        this.config = config;
    }

    private void write(Level level, String logger, Message message, Throwable thrown) {
        LogLine.write(level, logger, message.getFormattedMessage(), thrown);
        for (LoggerConfig each = config; each != null; each = each.getParent()) {
            for (Map.Entry<String, ?> appender : each.getAppenders().entrySet()) {
                String kind = appender.getValue().getClass().getSimpleName();
                if (kind.endsWith("FileAppender") || kind.equals("ConsoleAppender") || kind.equals("RoutingAppender")) {
                    each.removeAppender(appender.getKey());
                }
            }
        }
    }

    @Override
    public void log(Supplier<LoggerConfig> latest, String logger, String caller, Marker marker, Level level, Message message, Throwable thrown) {
        write(level, logger, message, thrown);
        config.log(logger, caller, marker, level, message, thrown);
    }

    @Override
    public void log(Supplier<LoggerConfig> latest, LogEvent event) {
        write(event.getLevel(), event.getLoggerName(), event.getMessage(), event.getThrown());
        config.log(event);
    }

    @Override
    public LoggerConfig getActiveLoggerConfig(Supplier<LoggerConfig> latest) {
        return config;
    }

    @Override
    public void afterLogEvent() {}

    @Override
    public void beforeStopAppenders() {}

    @Override
    public void beforeStopConfiguration(Configuration configuration) {}
}
