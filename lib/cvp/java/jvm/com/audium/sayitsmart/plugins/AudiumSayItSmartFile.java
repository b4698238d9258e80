package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Filename plugin, to extend or embed. */
public class AudiumSayItSmartFile extends BuiltInPlugin {
    public AudiumSayItSmartFile() {
        super("file");
    }
}
