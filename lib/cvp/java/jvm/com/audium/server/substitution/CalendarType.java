package com.audium.server.substitution;

/** Which moment a {@link SubstituteMethod} reads. Only this one is known. */
public enum CalendarType {
    CURRENT
}
