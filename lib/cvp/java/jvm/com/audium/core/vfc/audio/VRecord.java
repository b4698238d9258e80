package com.audium.core.vfc.audio;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.form.VFormInputItem;
import offhook.runtime.Json;

/** Records the caller. */
public class VRecord extends VFormInputItem {
    public static final int WAV = 0;
    public static final int VOX = 1;
    public static final int AU = 2;

    protected VRecord(String name) {
        super("record", name);
    }

    public static VRecord getNew(VPreference preference, String name, int seconds, int type, boolean beep, boolean endOnDtmf) {
        String mediaType = switch (type) {
            case WAV -> "audio/x-wav";
            case VOX, AU -> "audio/basic";
            default -> throw unknown("VRecord.getNew(VPreference, String, int, int, boolean, boolean)", type);
        };
        return getNew(preference, name, seconds, mediaType, beep, endOnDtmf);
    }

    public static VRecord getNew(VPreference preference, String name, int seconds, String mediaType, boolean beep, boolean endOnDtmf) {
        VRecord recorder = new VRecord(name);
        recorder.particulars.putAll(Json.of("maxTimeMs", seconds * 1000L, "type", mediaType, "beep", beep, "endOnDtmf", endOnDtmf));
        return recorder;
    }

    public void setTerminationSilence(int seconds) {
        particulars.put("finalSilenceMs", seconds * 1000L);
    }
}
