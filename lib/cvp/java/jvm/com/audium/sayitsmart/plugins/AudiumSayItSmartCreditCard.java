package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Credit Card plugin, to extend or embed. */
public class AudiumSayItSmartCreditCard extends BuiltInPlugin {
    public String STANDARD_INPUT_FORMAT = "cc_number", STANDARD_INPUT_FORMAT_DISPLAY = "cc_number", STANDARD_INPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_OUTPUT_FORMAT = "digits_with_pauses", STANDARD_OUTPUT_FORMAT_DISPLAY = "digits_with_pauses", STANDARD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_FILESET = "standard", STANDARD_FILESET_DISPLAY = "standard", STANDARD_FILESET_DESCRIPTION = "";

    public AudiumSayItSmartCreditCard() {
        super("creditCard");
    }
}
