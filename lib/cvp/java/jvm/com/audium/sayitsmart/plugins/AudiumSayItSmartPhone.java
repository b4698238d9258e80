package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Phone plugin, to extend or embed. */
public class AudiumSayItSmartPhone extends BuiltInPlugin {
    public String STANDARD_INPUT_FORMAT = "10_digit_whole_number", STANDARD_INPUT_FORMAT_DISPLAY = "10_digit_whole_number", STANDARD_INPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_OUTPUT_FORMAT = "digits_with_pauses", STANDARD_OUTPUT_FORMAT_DISPLAY = "digits_with_pauses", STANDARD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_FILESET = "standard", STANDARD_FILESET_DISPLAY = "standard", STANDARD_FILESET_DESCRIPTION = "";

    public AudiumSayItSmartPhone() {
        super("phone");
    }
}
