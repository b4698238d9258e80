package org.apache.log4j;

/** Log4j's simplest configuration, which shows debugging events too. */
public class BasicConfigurator {
    public static void configure() {
        Logger.getRootLogger().setLevel(Level.DEBUG);
    }

    public static void configure(Appender appender) {
        configure();
    }

    public static void resetConfiguration() {}
}
