package com.audium.sayitsmart.plugins;

import com.audium.server.sayitsmart.SayItSmartContent;
import com.audium.server.sayitsmart.SayItSmartException;
import offhook.voice.BuiltInPlugin;

/** The Currency plugin, to extend or embed. */
public class AudiumSayItSmartCurrency extends BuiltInPlugin {
    public String STANDARD_INPUT_FORMAT = "standard", STANDARD_INPUT_FORMAT_DISPLAY = "standard", STANDARD_INPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_OUTPUT_FORMAT = "dollars_cents", STANDARD_OUTPUT_FORMAT_DISPLAY = "dollars_cents", STANDARD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_FILESET = "standard", STANDARD_FILESET_DISPLAY = "standard", STANDARD_FILESET_DESCRIPTION = "";
    public String ENHANCED_FILESET = "enhanced", ENHANCED_FILESET_DISPLAY = "enhanced", ENHANCED_FILESET_DESCRIPTION = "";
    public String BAD_FORMAT_ERROR_HEADER_PART1 = "The data \"";
    public String BAD_FORMAT_ERROR_HEADER_PART2 = "\" does not fit the input format.";

    public AudiumSayItSmartCurrency() {
        super("currency");
    }

    public String[] calculateParts(String number) throws SayItSmartException {
        return partsOf(number);
    }

    public SayItSmartContent convertToWholeNumber(String number, String fileset) throws SayItSmartException {
        return convert("number", number, "standard", "standard", fileset);
    }
}
