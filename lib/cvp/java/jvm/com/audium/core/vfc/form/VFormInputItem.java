package com.audium.core.vfc.form;

import com.audium.core.vfc.util.VGrammar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An item that listens to the caller. */
public abstract class VFormInputItem extends VFormProcessItem {
    private final List<VGrammar> grammars = new ArrayList<>();

    protected VFormInputItem(String kind, String name) {
        super(kind, name);
    }

    public VGrammar getGrammar() {
        return grammars.isEmpty() ? null : grammars.get(grammars.size() - 1);
    }

    /** As on CVP, each grammar joins those that were set before it. */
    public void setGrammar(VGrammar grammar) {
        if (grammar != null && !grammars.contains(grammar)) grammars.add(grammar);
    }

    public void setModal(boolean modal) {
        particulars.put("modal", modal);
    }

    @Override
    protected Map<String, Object> toJson() {
        Map<String, Object> json = super.toJson();
        List<Object> written = new ArrayList<>();
        for (VGrammar grammar : grammars) written.addAll(VGrammar.toJson(grammar));
        json.put("grammars", written);
        return json;
    }
}
