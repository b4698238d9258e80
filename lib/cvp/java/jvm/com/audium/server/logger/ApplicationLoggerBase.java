package com.audium.server.logger;

import com.audium.server.global.LoggerApplicationAPI;
import com.audium.server.logger.events.EventException;
import com.audium.server.logger.events.ApplicationEvent;
import com.audium.server.logger.events.IEventIDs;
import java.io.File;

/** The base of a logger that an application's settings name. */
public abstract class ApplicationLoggerBase extends LoggerBase implements IEventIDs {
    /** @param configFile null if the instance has none. */
    public abstract void initialize(File configFile, LoggerApplicationAPI api) throws EventException;

    public abstract void destroy(LoggerApplicationAPI api) throws EventException;

    public abstract void log(ApplicationEvent event) throws EventException;

    public void doPreLogActivity(ApplicationEvent event) throws EventException {}

    public void doPostLogActivity(ApplicationEvent event) throws EventException {}

    public String getApplicationName() {
        return applicationName;
    }

    /** A call's events always come in order. */
    public boolean enforceCallEventOrder() {
        return true;
    }
}
