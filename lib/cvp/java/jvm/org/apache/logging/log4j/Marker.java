package org.apache.logging.log4j;

/** A label on an event. No line shows it. */
public interface Marker {
    String getName();
}
