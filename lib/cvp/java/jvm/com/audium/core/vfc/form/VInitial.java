package com.audium.core.vfc.form;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.util.VEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The opening question of a form whose grammar fills several fields. */
public class VInitial extends VFormItemRoot {
    private final List<VEvent> events = new ArrayList<>();

    protected VInitial(String name) {
        super("initial", name);
    }

    public static VInitial getNew(VPreference preference, String name) {
        return new VInitial(name);
    }

    public void add(VEvent event) {
        if (event != null) events.add(event);
    }

    @Override
    protected Map<String, Object> toJson() {
        Map<String, Object> json = super.toJson();
        json.put("catches", VEvent.toJson(events));
        return json;
    }
}
