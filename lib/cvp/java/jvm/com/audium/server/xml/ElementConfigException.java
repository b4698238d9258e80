package com.audium.server.xml;

import com.audium.server.AudiumException;

/** A configuration lacks a setting, or holds a wrong one. */
public class ElementConfigException extends AudiumException {
    private static final long serialVersionUID = 1;

    public ElementConfigException() {}

    public ElementConfigException(String message) {
        super(message);
    }

    public ElementConfigException(Throwable cause) {
        super(cause);
    }

    public ElementConfigException(Exception cause) {
        super(cause);
    }

    public ElementConfigException(String message, Throwable cause) {
        super(message, cause);
    }

    public ElementConfigException(String message, Exception cause) {
        super(message, cause);
    }
}
