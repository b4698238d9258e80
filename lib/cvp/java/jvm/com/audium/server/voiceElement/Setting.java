package com.audium.server.voiceElement;

/** A setting that an element declares. */
public class Setting {
    public Setting() {}
}
