package org.apache.logging.log4j;

/** Gives markers. */
public final class MarkerManager {
    private MarkerManager() {}

    public static Marker getMarker(String name) {
        return () -> name;
    }
}
