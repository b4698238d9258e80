package com.audium.core.vfc.form;

import com.audium.core.vfc.VRoot;
import com.audium.core.vfc.audio.VAudio;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import offhook.runtime.Json;

/** Any item of a form: it has a name and audio. */
public abstract class VFormItemRoot extends VRoot {
    private final Map<Integer, VAudio> prompts = new TreeMap<>();
    private final String kind;
    private String name;
    private String cond;
    private boolean submitThis = true;
    private boolean outsideSubmit = true;

    protected VFormItemRoot(String kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public String getCompleteFormItemName() {
        return name;
    }

    /** An item's name never depends on its form's here. */
    public void setParentFormName(String formName) {}

    /** No gateway here needs names that differ from page to page. */
    public void setUniqueFormItemNameFormat(String format) {}

    public void setCond(String cond) {
        this.cond = cond;
    }

    public void setPromptCount(int count, VAudio audio) {
        if (audio == null) prompts.remove(count);
        else prompts.put(count, audio);
    }

    /** Whether submits send this item without listing it. */
    public void setSubmitThis(boolean submitThis) {
        this.submitThis = submitThis;
    }

    /** Whether that goes for the submits of the rest of the form too. */
    public void setOutsideSubmit(boolean outsideSubmit) {
        this.outsideSubmit = outsideSubmit;
    }

    boolean isSubmitted(boolean fromWithin) {
        return this instanceof VFormProcessItem && submitThis && (fromWithin || outsideSubmit);
    }

    /** A FormItem of the page model. */
    protected Map<String, Object> toJson() {
        List<Object> written = new ArrayList<>();
        for (int count : prompts.keySet()) written.addAll(prompts.get(count).toPrompts(count == 1 ? null : count));
        return Json.of("kind", kind, "name", name, "cond", cond, "prompts", written);
    }
}
