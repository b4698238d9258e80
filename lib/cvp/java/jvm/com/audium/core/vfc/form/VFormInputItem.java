package com.audium.core.vfc.form;

import com.audium.core.vfc.util.VGrammar;
import java.util.Map;

/** An item that listens to the caller. */
public abstract class VFormInputItem extends VFormProcessItem {
    private VGrammar grammar;

    protected VFormInputItem(String kind, String name) {
        super(kind, name);
    }

    public VGrammar getGrammar() {
        return grammar;
    }

    public void setGrammar(VGrammar grammar) {
        this.grammar = grammar;
    }

    public void setModal(boolean modal) {
        particulars.put("modal", modal);
    }

    @Override
    protected Map<String, Object> toJson() {
        Map<String, Object> json = super.toJson();
        json.put("grammars", VGrammar.toJson(grammar));
        return json;
    }
}
