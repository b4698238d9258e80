package com.audium.core.vfc.form;

import com.audium.core.vfc.util.VEvent;
import com.audium.core.vfc.util.VProperty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import offhook.runtime.Json;

/** An item that waits for a result, and so has handlers and properties. */
public abstract class VFormProcessItem extends VFormItem {
    /** The fields that only this kind of item has in the page model. */
    protected final Map<String, Object> particulars = new LinkedHashMap<>();

    private final List<VEvent> events = new ArrayList<>();
    private VProperty properties;

    protected VFormProcessItem(String kind, String name) {
        super(kind, name);
    }

    public void add(VEvent event) {
        if (event != null) events.add(event);
    }

    public VProperty getProperties() {
        if (properties == null) properties = VProperty.getNew(null);
        return properties;
    }

    public void setProperties(VProperty properties) {
        this.properties = properties;
    }

    void setParameter(String name, String value, boolean isExpression) {
        particulars.putIfAbsent("parameters", Json.of());
        Json.object(particulars.get("parameters")).put(name, expression(Objects.toString(value, ""), !isExpression));
    }

    @Override
    protected Map<String, Object> toJson() {
        Map<String, Object> json = super.toJson();
        json.putAll(particulars);
        json.putAll(Json.of("properties", getProperties().toJson(), "catches", VEvent.toJson(events), "filled", content.toActions()));
        return json;
    }
}
