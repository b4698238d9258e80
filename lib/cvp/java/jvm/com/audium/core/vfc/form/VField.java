package com.audium.core.vfc.form;

import com.audium.core.vfc.util.VLink;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** A question. */
public abstract class VField extends VFormInputItem {
    public static final int DTMF = 1;
    public static final int SPEECH = 2;
    public static final int DTMF_SPEECH = 3;

    private final int inputMode;
    private VLink links;

    protected VField(String name, int inputMode) {
        super("field", name);
        this.inputMode = inputMode;
        particulars.put("modes", switch (inputMode) {
            case DTMF -> List.of("dtmf");
            case SPEECH -> List.of("voice");
            case DTMF_SPEECH -> List.of("dtmf", "voice");
            default -> throw unknown("the input mode of " + getClass().getSimpleName() + ".getNew", inputMode);
        });
    }

    public int getListenFor() {
        return inputMode;
    }

    public void setLinks(VLink links) {
        this.links = links;
    }

    public void setSlot(String slot) {
        particulars.putAll(Json.of("slot", slot));
    }

    @Override
    protected Map<String, Object> toJson() {
        Map<String, Object> json = super.toJson();
        if (links != null) json.put("links", links.toJson());
        return json;
    }
}
