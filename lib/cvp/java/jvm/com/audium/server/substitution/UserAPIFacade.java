package com.audium.server.substitution;

/** A parameter of {@link SubstituteMethod#invoke}. Its members are not known. */
public interface UserAPIFacade {}
