package com.audium.server.logger.events;

import com.audium.server.AudiumException;

/** A logger's failure. */
public class EventException extends AudiumException {
    private static final long serialVersionUID = 1;

    public EventException() {}

    public EventException(String message) {
        super(message);
    }

    public EventException(Throwable cause) {
        super(cause);
    }

    public EventException(Exception cause) {
        super(cause);
    }

    public EventException(String message, Throwable cause) {
        super(message, cause);
    }

    public EventException(String message, Exception cause) {
        super(message, cause);
    }
}
