package com.audium.sayitsmart.plugins;

import offhook.voice.BuiltInPlugin;

/** The Date plugin, to extend or embed. */
public class AudiumSayItSmartDate extends BuiltInPlugin {
    public String MMDDYYYY = "mmddyyyy", MMDDYYYY_DISPLAY = "mmddyyyy", MMDDYYYY_DESCRIPTION = "";
    public String MMDDYY = "mmddyy", MMDDYY_DISPLAY = "mmddyy", MMDDYY_DESCRIPTION = "";
    public String DDMMYYYY = "ddmmyyyy", DDMMYYYY_DISPLAY = "ddmmyyyy", DDMMYYYY_DESCRIPTION = "";
    public String DDMMYY = "ddmmyy", DDMMYY_DISPLAY = "ddmmyy", DDMMYY_DESCRIPTION = "";
    public String YYYYMMDD = "yyyymmdd", YYYYMMDD_DISPLAY = "yyyymmdd", YYYYMMDD_DESCRIPTION = "";
    public String MMYYYY = "mmyyyy", MMYYYY_DISPLAY = "mmyyyy", MMYYYY_DESCRIPTION = "";
    public String MMYY = "mmyy", MMYY_DISPLAY = "mmyy", MMYY_DESCRIPTION = "";
    public String MMDD = "mmdd", MMDD_DISPLAY = "mmdd", MMDD_DESCRIPTION = "";
    public String DDMM = "ddmm", DDMM_DISPLAY = "ddmm", DDMM_DESCRIPTION = "";
    public String YYYY = "yyyy", YYYY_DISPLAY = "yyyy", YYYY_DESCRIPTION = "";
    public String MM = "mm", MM_DISPLAY = "mm", MM_DESCRIPTION = "";
    public String STANDARD_OUTPUT_FORMAT = "date", STANDARD_OUTPUT_FORMAT_DISPLAY = "date", STANDARD_OUTPUT_FORMAT_DESCRIPTION = "";
    public String ALL_OUTPUT_FORMAT_19 = "date_19", ALL_OUTPUT_FORMAT_19_DISPLAY = "date_19", ALL_OUTPUT_FORMAT_19_DESCRIPTION = "";
    public String ALL_OUTPUT_FORMAT_20 = "date_20", ALL_OUTPUT_FORMAT_20_DISPLAY = "date_20", ALL_OUTPUT_FORMAT_20_DESCRIPTION = "";
    public String MONTH_YEAR_FORMAT = "month_year", MONTH_YEAR_FORMAT_DISPLAY = "month_year", MONTH_YEAR_FORMAT_DESCRIPTION = "";
    public String MONTH_YEAR_OUTPUT_FORMAT_19 = "month_year_19", MONTH_YEAR_OUTPUT_FORMAT_19_DISPLAY = "month_year_19", MONTH_YEAR_OUTPUT_FORMAT_19_DESCRIPTION = "";
    public String MONTH_YEAR_OUTPUT_FORMAT_20 = "month_year_20", MONTH_YEAR_OUTPUT_FORMAT_20_DISPLAY = "month_year_20", MONTH_YEAR_OUTPUT_FORMAT_20_DESCRIPTION = "";
    public String MONTH_DAY_FORMAT = "month_day", MONTH_DAY_FORMAT_DISPLAY = "month_day", MONTH_DAY_FORMAT_DESCRIPTION = "";
    public String MONTH_FORMAT = "month", MONTH_FORMAT_DISPLAY = "month", MONTH_FORMAT_DESCRIPTION = "";
    public String YEAR_FORMAT = "year", YEAR_FORMAT_DISPLAY = "year", YEAR_FORMAT_DESCRIPTION = "";
    public String FULL_DATE_FILESET_STANDARD = "standard_date", FULL_DATE_FILESET_STANDARD_DISPLAY = "standard_date", FULL_DATE_FILESET_STANDARD_DESCRIPTION = "";
    public String FULL_DATE_FILESET_ENHANCED = "enhanced_date", FULL_DATE_FILESET_ENHANCED_DISPLAY = "enhanced_date", FULL_DATE_FILESET_ENHANCED_DESCRIPTION = "";
    public String MONTH_YEAR_FILESET_STANDARD = "month_standard_year", MONTH_YEAR_FILESET_STANDARD_DISPLAY = "month_standard_year", MONTH_YEAR_FILESET_STANDARD_DESCRIPTION = "";
    public String MONTH_YEAR_FILESET_ENHANCED = "month_enhanced_year", MONTH_YEAR_FILESET_ENHANCED_DISPLAY = "month_enhanced_year", MONTH_YEAR_FILESET_ENHANCED_DESCRIPTION = "";
    public String MONTH_DAY_FILESET = "month_day", MONTH_DAY_FILESET_DISPLAY = "month_day", MONTH_DAY_FILESET_DESCRIPTION = "";
    public String MONTH_FILESET = "month", MONTH_FILESET_DISPLAY = "month", MONTH_FILESET_DESCRIPTION = "";
    public String YEAR_FILESET_STANDARD = "standard_year", YEAR_FILESET_STANDARD_DISPLAY = "standard_year", YEAR_FILESET_STANDARD_DESCRIPTION = "";
    public String YEAR_FILESET_ENHANCED = "enhanced_year", YEAR_FILESET_ENHANCED_DISPLAY = "enhanced_year", YEAR_FILESET_ENHANCED_DESCRIPTION = "";

    public AudiumSayItSmartDate() {
        super("date");
    }
}
