package com.audium.core.vfc.form;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.audio.VAudio;
import com.audium.core.vfc.audio.VRecord;
import com.audium.core.vfc.util.VAction;
import com.audium.core.vfc.util.VGrammar;
import com.audium.core.vfc.util.VIfGroup;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offhook.runtime.Json;
import offhook.voice.Content;
import offhook.voice.VScope;

/** A form. The audio and actions that are added to the form itself run once its fields are filled. */
public class VForm extends VScope {
    private final List<VFormItemRoot> items = new ArrayList<>();
    private final Content filled = new Content();
    private String name;
    private VGrammar grammar;

    protected VForm() {}

    public static VForm getNew(VPreference preference) {
        return getNew(preference, "start");
    }

    public static VForm getNew(VPreference preference, String name) {
        VForm form = new VForm();
        form.name = name;
        return form;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public String getCompleteFormName() {
        return name;
    }

    /** Null, as no gateway here needs form names that differ from page to page. */
    public String getUniqueFormNameFormat() {
        return null;
    }

    public void add(VFormItemRoot item) {
        if (item != null) items.add(item);
    }

    public void add(VAudio audio) {
        filled.add(audio);
    }

    public void add(VAction action) {
        filled.add(action);
    }

    public void add(VIfGroup conditions) {
        filled.add(conditions);
    }

    public void setGrammar(VGrammar grammar) {
        this.grammar = grammar;
    }

    /** As on CVP, each submit of a form also sends the form's items, unless they are told otherwise. */
    private void addItemsToSubmits(Object json, VFormItemRoot within) {
        if (json instanceof List<?> list) for (Object part : list) addItemsToSubmits(part, within);
        if (!(json instanceof Map)) return;
        Map<String, Object> object = Json.object(json);
        if (!"submit".equals(object.get("kind"))) {
            for (Object part : object.values()) addItemsToSubmits(part, within);
            return;
        }
        Set<Object> names = new LinkedHashSet<>(Json.list(object.get("names")));
        for (VFormItemRoot item : items) {
            if (item.isSubmitted(item == within)) names.add(item.getName());
            if (item instanceof VRecord && names.contains(item.getName())) object.put("multipart", true);
        }
        object.put("names", names);
    }

    /** For Offhook's own classes: a Form of the page model. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = scopeJson();
        List<Object> written = new ArrayList<>();
        List<Object> actions = filled.toActions();
        boolean asks = false;
        for (VFormItemRoot item : items) {
            Object one = item.toJson();
            addItemsToSubmits(one, item);
            written.add(one);
            asks |= item instanceof VFormProcessItem;
        }
        addItemsToSubmits(List.of(actions, json), null);
        // A form that asks nothing is never filled.
        if (asks && !actions.isEmpty()) json.put("filled", List.of(Json.of("actions", actions)));
        else if (!actions.isEmpty()) written.add(Json.of("kind", "block", "actions", actions));
        json.putAll(Json.of("id", name, "grammars", VGrammar.toJson(grammar), "items", written));
        return json;
    }
}
