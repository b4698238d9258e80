package com.audium.server;

/**
 * On CVP this exception is checked, and its guide does not say which methods declare it. Here it is unchecked, so that a
 * source compiles whether or not it catches or declares it.
 */
public class AudiumException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public AudiumException() {}

    public AudiumException(String message) {
        super(message);
    }

    public AudiumException(Throwable cause) {
        super(cause);
    }

    public AudiumException(Exception cause) {
        super(cause);
    }

    public AudiumException(String message, Throwable cause) {
        super(message, cause);
    }

    public AudiumException(String message, Exception cause) {
        super(message, cause);
    }
}
