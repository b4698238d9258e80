package com.audium.sayitsmart.plugins;

import com.audium.server.sayitsmart.SayItSmartContent;
import com.audium.server.sayitsmart.SayItSmartException;
import offhook.voice.BuiltInPlugin;

/** The Number plugin, to extend or embed. */
public class AudiumSayItSmartNumber extends BuiltInPlugin {
    public String STANDARD_INPUT_FORMAT = "standard", STANDARD_INPUT_FORMAT_DISPLAY = "standard", STANDARD_INPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_OUTPUT_FORMAT = "standard", STANDARD_OUTPUT_FORMAT_DISPLAY = "standard", STANDARD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String NO_TRAILING_ZEROS_OUTPUT_FORMAT = "no_trailing_0s", NO_TRAILING_ZEROS_OUTPUT_FORMAT_DISPLAY = "no_trailing_0s", NO_TRAILING_ZEROS_OUTPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_FILESET = "standard", STANDARD_FILESET_DISPLAY = "standard", STANDARD_FILESET_DESCRIPTION = "";
    public String ENHANCED_FILESET = "enhanced", ENHANCED_FILESET_DISPLAY = "enhanced", ENHANCED_FILESET_DESCRIPTION = "";

    public AudiumSayItSmartNumber() {
        super("number");
    }

    public String[] calculateParts(String number) throws SayItSmartException {
        return partsOf(number);
    }

    public SayItSmartContent convertToWholeNumber(String number, String fileset) throws SayItSmartException {
        return convert("number", number, "standard", "standard", fileset);
    }
}
