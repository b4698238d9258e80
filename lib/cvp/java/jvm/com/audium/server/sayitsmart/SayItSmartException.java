package com.audium.server.sayitsmart;

import com.audium.server.AudiumException;

/** A plugin cannot read its data out. */
public class SayItSmartException extends AudiumException {
    private static final long serialVersionUID = 1;

    public SayItSmartException() {}

    public SayItSmartException(String message) {
        super(message);
    }

    public SayItSmartException(Throwable cause) {
        super(cause);
    }

    public SayItSmartException(Exception cause) {
        super(cause);
    }

    public SayItSmartException(String message, Throwable cause) {
        super(message, cause);
    }

    public SayItSmartException(String message, Exception cause) {
        super(message, cause);
    }
}
