package com.audium.server.voiceElement;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.form.VMenuField;
import com.audium.core.vfc.util.VAction;
import com.audium.core.vfc.util.VGrammar;
import com.audium.core.vfc.util.VProperty;
import com.audium.server.voiceElement.util.VoiceElementUtil;

/** For a class that writes the page of one of Cisco's elements itself. What differs by gateway is left to the gateway adapter. */
public class MiscVoiceElementUtil {
    public MiscVoiceElementUtil() {}

    /**
     * A script that fills {@code completeNBestStr} with the hypotheses, with {@code |||} between them. Each is its confidence,
     * utterance, input mode and interpretation, with {@code ^^^} between them. Several slots are each written {@code +name:value}.
     */
    public static String getNBestScript(String browserType) {
        return "completeNBestStr=(function(results){var all=[];for(var i=0;i<results.length;i++){"
                + "var result=results[i],meaning=result.interpretation;"
                + "if(typeof meaning=='object'){var slots=[];for(var slot in meaning)slots[slots.length]='+'+slot+':'+meaning[slot];"
                + "meaning=slots.length==1?meaning[slot]:slots.join('');}"
                + "all[i]=result.confidence+'^^^'+result.utterance+'^^^'+result.inputmode+'^^^'+meaning;}"
                + "return all.join('|||');})(application.lastresult$);";
    }

    public static String getFormScript(String browserType) {
        return getNBestScript(browserType);
    }

    public static void setFormProperty(String browserType, VProperty properties, String maxnbest) {
        properties.add("maxnbest", maxnbest);
    }

    /** Logs the caller's choice, and submits it with its confidence. */
    public static VAction setFoundationMenuAndAction(VMenuField menu, VPreference preference, String submitUrl) {
        String name = menu.getName();
        VAction action = VoiceElementUtil.getUtteranceInteractionAssignment(
                name + "$.utterance", name + "$.inputmode", name, name + "$.confidence", preference);
        action.add(VAction.VARIABLE, "confidence", name + "$.confidence", VAction.WITHOUT_QUOTES);
        action.add(submitUrl, "confidence " + name);
        return action;
    }

    public static void setBrowserProperties(String browserType, VProperty properties) {}

    public static void setDefaultMimeTypeForExternalDtmfGrammars(String browserType, VGrammar grammar) {}

    public static void setFoundationFormBuiltInFieldSlot(String browserType, VGrammar grammar, String slot) {}
}
