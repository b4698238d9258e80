package com.audium.server.voiceElement;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.util.VAction;
import com.audium.core.vfc.util.VMain;
import com.audium.server.session.VoiceElementData;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.Objects;
import offhook.voice.BuiltInElement;

/** An element that makes pages. */
@SuppressWarnings("rawtypes")
public abstract class VoiceElementBase extends ElementBase {
    public static final String VXML_LOG_VARIABLE_NAME = "audium_vxmlLog";
    public static final String ELEMENT_START_TIME_MILLISECS = "audium_element_start_time_millisecs";

    public VoiceElementBase() {}

    /** Runs on entry and on each request after it, until it gives an exit instead of null. */
    protected abstract String addXmlBody(VMain vxml, Hashtable parameters, VoiceElementData data) throws VException, ElementException;

    /** Arrays of AudioGroup, by the name of their set. */
    public HashMap getAudioGroups() throws ElementException {
        return null;
    }

    public String[] getAudioGroupDisplayOrder() {
        return null;
    }

    public boolean areLocalHotlinksSupported() {
        return true;
    }

    /** Whether a grammar that is meant for this language belongs on the page. One for no language always does. */
    public boolean hasSameLanguage(VMain vxml, String language) {
        return trim(language) == null || language.trim().equalsIgnoreCase(Objects.toString(vxml.getLanguage(), "en-US"));
    }

    /** Null for blank text. */
    public String trim(String text) {
        return text == null || text.isBlank() ? null : text.trim();
    }

    /** The engine turns whatever leads to this address into an answer to the running element. */
    public String getSubmitURL() {
        return "/CVP/Server";
    }

    /** @param names the variables to send, with spaces between them, or null. */
    public VAction getSubmitVAction(String names, VPreference preference) throws VException {
        return getSubmitVAction(VAction.getNew(preference), names);
    }

    public VAction getSubmitVAction(VAction action, String names) throws VException {
        action.add(getSubmitURL(), VXML_LOG_VARIABLE_NAME + " " + Objects.toString(names, ""));
        return action;
    }

    /** Runs this element as part of another, whose configuration, scratch data and element data it shares. */
    public VoiceElementResult createSubVoiceElement(VoiceElementBase outer, VMain vxml, Hashtable parameters, VoiceElementData data)
            throws VException, ElementException {
        int before = BuiltInElement.pagesIn(vxml);
        String exit = addXmlBody(vxml, parameters, data);
        return new VoiceElementResult(exit, BuiltInElement.pagesIn(vxml) > before);
    }
}
