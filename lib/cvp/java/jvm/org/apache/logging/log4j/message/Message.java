package org.apache.logging.log4j.message;

/** An event's text. */
public interface Message {
    String getFormattedMessage();
}
