package com.audium.server.voiceElement;

import com.audium.core.vfc.util.VProperty;

/** For a subclass that writes the page of one of Cisco's elements itself. */
public class MiscVoiceElementUtil {
    public MiscVoiceElementUtil() {}

    /** A script that puts the best hypothesis in {@code completeNBestStr}, as voice/built-in.ts reads it. */
    public static String getNBestScript(String browserType) {
        return "completeNBestStr=application.lastresult$.inputmode+' '+application.lastresult$.utterance;";
    }

    public static void setFormProperty(String browserType, VProperty properties, String maxnbest) {
        properties.add("maxnbest", maxnbest);
    }
}
