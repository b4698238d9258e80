package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Digit plugin, to extend or embed. */
public class AudiumSayItSmartDigit extends BuiltInPlugin {
    public String STANDARD_INPUT_FORMAT = "number", STANDARD_INPUT_FORMAT_DISPLAY = "number", STANDARD_INPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_OUTPUT_FORMAT = "digits", STANDARD_OUTPUT_FORMAT_DISPLAY = "digits", STANDARD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_FILESET = "standard", STANDARD_FILESET_DISPLAY = "standard", STANDARD_FILESET_DESCRIPTION = "";

    public AudiumSayItSmartDigit() {
        super("digits");
    }
}
