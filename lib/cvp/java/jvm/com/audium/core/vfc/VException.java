package com.audium.core.vfc;

/** A page cannot be built. It is unchecked for the same reason as AudiumException. */
public class VException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public VException() {}

    public VException(String message) {
        super(message);
    }

    public VException(Throwable cause) {
        super(cause);
    }

    public VException(String message, Throwable cause) {
        super(message, cause);
    }
}
