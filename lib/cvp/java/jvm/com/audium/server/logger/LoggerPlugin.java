package com.audium.server.logger;

/** Marks an application logger for Call Studio. */
public interface LoggerPlugin {}
