package com.audium.server.logger;

import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;

/** What application and global loggers share. */
@SuppressWarnings("rawtypes")
public abstract class LoggerBase {
    public static final int APPLICATION_LOGGER = 0;
    public static final int GLOBAL_LOGGER = 1;

    protected HashSet eventsToListenFor = new HashSet();

    String applicationName;
    private String instanceName;
    private Path directory;

    /** For Offhook's runtime, which calls it before {@code initialize}. */
    public final void installedAs(String application, String instance, Path logDirectory) {
        applicationName = application;
        instanceName = instance;
        directory = logDirectory;
    }

    public int getLoggerType() {
        return this instanceof GlobalLoggerBase ? GLOBAL_LOGGER : APPLICATION_LOGGER;
    }

    public String getLoggerInstanceName() {
        return instanceName;
    }

    public HashSet getEventsListeningFor() {
        return eventsToListenFor;
    }

    /** It ends with a separator, so a name may be added with or without one. */
    public String getLogFileDirectory() {
        return directory + File.separator;
    }
}
