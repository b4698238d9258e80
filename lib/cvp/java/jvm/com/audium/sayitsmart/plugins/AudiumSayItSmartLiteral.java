package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Custom Content plugin, to extend or embed. */
public class AudiumSayItSmartLiteral extends BuiltInPlugin {
    public AudiumSayItSmartLiteral() {
        super("literal");
    }
}
