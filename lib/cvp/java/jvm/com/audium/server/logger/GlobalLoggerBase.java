package com.audium.server.logger;

import com.audium.server.global.LoggerGlobalAPI;
import com.audium.server.logger.events.EventException;
import com.audium.server.logger.events.GlobalEvent;
import com.audium.server.logger.events.IEventIDs;
import java.io.File;

/** The base of a logger that global_config.xml names. */
public abstract class GlobalLoggerBase extends LoggerBase implements IEventIDs {
    /** @param configFile null if the instance has none. */
    public abstract void initialize(File configFile, LoggerGlobalAPI api) throws EventException;

    public abstract void destroy(LoggerGlobalAPI api) throws EventException;

    public abstract void log(GlobalEvent event) throws EventException;

    public void doPreLogActivity(GlobalEvent event) throws EventException {}

    public void doPostLogActivity(GlobalEvent event) throws EventException {}
}
