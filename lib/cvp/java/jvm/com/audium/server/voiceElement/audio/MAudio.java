package com.audium.server.voiceElement.audio;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.util.VMain;
import com.audium.server.session.VoiceElementData;
import com.audium.server.voiceElement.ElementException;
import java.util.Hashtable;
import offhook.voice.BuiltInElement;

/** The Audio element, to extend or embed. */
public class MAudio extends BuiltInElement {
    public MAudio() {
        super(MAudio.class);
    }

    @Override
    @SuppressWarnings("rawtypes")
    public String addXmlBody(VMain vxml, Hashtable parameters, VoiceElementData data) throws VException, ElementException {
        super.addXmlBody(vxml, parameters, data);
        return "done";
    }
}
