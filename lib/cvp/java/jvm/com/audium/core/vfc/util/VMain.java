package com.audium.core.vfc.util;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.form.VForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import offhook.voice.VScope;

/** A page. */
public class VMain extends VScope {
    private final List<VForm> forms = new ArrayList<>();
    private final List<Object> builtIns = new ArrayList<>();
    private final VPreference preference;

    protected VMain(VPreference preference) {
        this.preference = preference;
    }

    public static VMain getNew(VPreference preference) {
        return new VMain(preference);
    }

    public String getLanguage() {
        return preference.getLanguage();
    }

    public void add(VForm form) {
        if (form != null) forms.add(form);
    }

    /** Pages here carry no meta tags, and are never cached. */
    public void addMeta(String name, String content, boolean httpEquivalent) {}

    /** For Offhook's own classes: the share of one of Cisco's elements, a BuiltInPart of voice/protocol.ts. */
    public void addBuiltIn(Map<String, Object> part) {
        builtIns.add(part);
    }

    /** For Offhook's own classes. */
    public List<Object> builtIns() {
        return builtIns;
    }

    /** For Offhook's own classes. */
    public int formCount() {
        return forms.size();
    }

    /** For Offhook's own classes: a Dialog of the page model. */
    public Map<String, Object> toJson() {
        List<Object> written = new ArrayList<>();
        for (VForm form : forms) written.add(form.toJson());
        Map<String, Object> json = scopeJson();
        json.put("forms", written);
        return json;
    }
}
