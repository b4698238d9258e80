package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Social Security plugin, to extend or embed. */
public class AudiumSayItSmartSocialSecurity extends BuiltInPlugin {
    public String STANDARD_INPUT_FORMAT = "9_digit_whole_number", STANDARD_INPUT_FORMAT_DISPLAY = "9_digit_whole_number", STANDARD_INPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_OUTPUT_FORMAT = "digits_with_pauses", STANDARD_OUTPUT_FORMAT_DISPLAY = "digits_with_pauses", STANDARD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_FILESET = "standard", STANDARD_FILESET_DISPLAY = "standard", STANDARD_FILESET_DESCRIPTION = "";

    public AudiumSayItSmartSocialSecurity() {
        super("ssn");
    }
}
