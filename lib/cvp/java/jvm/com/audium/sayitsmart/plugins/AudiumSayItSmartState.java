package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The State plugin, to extend or embed. */
public class AudiumSayItSmartState extends BuiltInPlugin {
    public AudiumSayItSmartState() {
        super("state");
    }
}
