package com.audium.server.voiceElement;

import com.audium.server.AudiumException;

/** An element failed. */
public class ElementException extends AudiumException {
    private static final long serialVersionUID = 1;

    public ElementException() {}

    public ElementException(String message) {
        super(message);
    }

    public ElementException(Throwable cause) {
        super(cause);
    }

    public ElementException(Exception cause) {
        super(cause);
    }

    public ElementException(String message, Throwable cause) {
        super(message, cause);
    }

    public ElementException(String message, Exception cause) {
        super(message, cause);
    }
}
