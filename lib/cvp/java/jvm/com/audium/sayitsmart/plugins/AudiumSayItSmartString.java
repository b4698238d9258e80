package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The String plugin, to extend or embed. */
public class AudiumSayItSmartString extends BuiltInPlugin {
    public AudiumSayItSmartString() {
        super("string");
    }
}
