package com.audium.server.voiceElement;

/** The older name of {@link ElementInterface}. */
public interface AudiumElement extends ElementInterface {}
