package com.audium.server.voiceElement;

/** Marks an element that Call Studio offers in its palette. */
public interface ElementInterface {}
