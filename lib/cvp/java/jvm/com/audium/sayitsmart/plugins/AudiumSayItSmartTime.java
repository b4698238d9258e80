package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Time plugin, to extend or embed. */
public class AudiumSayItSmartTime extends BuiltInPlugin {
    public String TIME_HHMM = "time_hhmm", TIME_HHMM_DISPLAY = "time_hhmm", TIME_HHMM_DESCRIPTION = "";
    public String PERIOD_HHMMSS = "period_hhmmss", PERIOD_HHMMSS_DISPLAY = "period_hhmmss", PERIOD_HHMMSS_DESCRIPTION = "";
    public String PERIOD_HHMM = "period_hhmm", PERIOD_HHMM_DISPLAY = "period_hhmm", PERIOD_HHMM_DESCRIPTION = "";
    public String PERIOD_MMSS = "period_mmss", PERIOD_MMSS_DISPLAY = "period_mmss", PERIOD_MMSS_DESCRIPTION = "";
    public String TIME_OUTPUT_FORMAT = "time", TIME_OUTPUT_FORMAT_DISPLAY = "time", TIME_OUTPUT_FORMAT_DESCRIPTION = "";
    public String PERIOD_OUTPUT_FORMAT = "period", PERIOD_OUTPUT_FORMAT_DISPLAY = "period", PERIOD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String STANDARD_TIME_FILESET = "standard_time", STANDARD_TIME_FILESET_DISPLAY = "standard_time", STANDARD_TIME_FILESET_DESCRIPTION = "";
    public String ENHANCED_TIME_FILESET = "enhanced_time", ENHANCED_TIME_FILESET_DISPLAY = "enhanced_time", ENHANCED_TIME_FILESET_DESCRIPTION = "";
    public String STANDARD_PERIOD_FILESET = "standard_period", STANDARD_PERIOD_FILESET_DISPLAY = "standard_period", STANDARD_PERIOD_FILESET_DESCRIPTION = "";
    public String ENHANCED_PERIOD_FILESET = "enhanced_period", ENHANCED_PERIOD_FILESET_DISPLAY = "enhanced_period", ENHANCED_PERIOD_FILESET_DESCRIPTION = "";

    public AudiumSayItSmartTime() {
        super("time");
    }
}
