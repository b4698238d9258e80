package com.audium.server.sayitsmart;

/** Marks a plugin that Call Studio offers. */
public interface SayItSmartPlugin {}
