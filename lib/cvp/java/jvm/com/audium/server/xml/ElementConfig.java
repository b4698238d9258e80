package com.audium.server.xml;

import com.audium.server.session.ElementAPI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;
import offhook.runtime.Substitution;

/** An element's settings. It is a view of the engine's own configuration, so what it does not show is handed back whole. */
public class ElementConfig {
    /** An ElementConfig of graph.ts, with each text as a string that holds its tags. */
    protected final Map<String, Object> json;

    public ElementConfig() {
        this(Json.of());
    }

    public ElementConfig(Map<String, Object> json) {
        this.json = json;
        json.putIfAbsent("settings", new LinkedHashMap<>());
        json.putIfAbsent("audio", new ArrayList<>());
    }

    /** For Offhook's own classes: the configuration as it now stands. */
    public Map<String, Object> toJson() {
        return json;
    }

    protected static String substitute(String text, ElementAPI api) {
        return api == null ? text : Substitution.apply(api.invocation(), text);
    }

    private Map<String, Object> settings() {
        return Json.object(json.get("settings"));
    }

    public boolean containsSetting(String name) {
        return settings().containsKey(name);
    }

    public String[] getSettingNames() {
        return settings().keySet().toArray(new String[0]);
    }

    /** With its tags as they were written. */
    public String getSettingValue(String name) {
        return getSettingValue(name, (ElementAPI) null);
    }

    public String getSettingValue(String name, ElementAPI api) {
        List<Object> values = Json.list(settings().get(name));
        return values.isEmpty() ? null : substitute((String) values.get(0), api);
    }

    public String getSettingValue(String name, String fallback, ElementAPI api) {
        String value = getSettingValue(name, api);
        return value == null || value.isEmpty() ? fallback : value;
    }

    public String[] getSettingValues(String name) {
        return getSettingValues(name, null);
    }

    public String[] getSettingValues(String name, ElementAPI api) {
        if (!containsSetting(name)) return null;
        String[] values = Json.list(settings().get(name)).toArray(new String[0]);
        for (int index = 0; index < values.length; index++) values[index] = substitute(values[index], api);
        return values;
    }

    private String required(String name, ElementAPI api) {
        String value = getSettingValue(name, api);
        if (isBlank(value)) throw new ElementConfigException("the setting " + name + " has no value");
        return value.trim();
    }

    private static boolean isBlank(String value) {
        return value == null || value.isBlank();
    }

    private static ElementConfigException wrong(String name, String value, String allowed) {
        return new ElementConfigException("the setting " + name + " is \"" + value + "\", but must be " + allowed);
    }

    public int getIntSettingValue(String name, ElementAPI api) {
        String value = required(name, api);
        try {
            return Integer.parseInt(value);
        } catch (NumberFormatException failure) {
            throw wrong(name, value, "a whole number");
        }
    }

    public int getIntSettingValue(String name, int fallback, ElementAPI api) {
        return isBlank(getSettingValue(name, api)) ? fallback : getIntSettingValue(name, api);
    }

    public float getFloatSettingValue(String name, ElementAPI api) {
        String value = required(name, api);
        try {
            return Float.parseFloat(value);
        } catch (NumberFormatException failure) {
            throw wrong(name, value, "a number");
        }
    }

    public float getFloatSettingValue(String name, float fallback, ElementAPI api) {
        return isBlank(getSettingValue(name, api)) ? fallback : getFloatSettingValue(name, api);
    }

    public boolean getBooleanSettingValue(String name, ElementAPI api) {
        String value = required(name, api);
        if (value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false")) return Boolean.parseBoolean(value);
        throw wrong(name, value, "true or false");
    }

    public boolean getBooleanSettingValue(String name, boolean fallback, ElementAPI api) {
        return isBlank(getSettingValue(name, api)) ? fallback : getBooleanSettingValue(name, api);
    }

    public void setSettingValue(String name, String value) {
        setSettingValues(name, new String[] {value});
    }

    public void setSettingValues(String name, String[] values) {
        removeSetting(name);
        if (values != null) for (String value : values) addSettingValue(name, value);
    }

    public void addSettingValue(String name, String value) {
        if (value == null) return;
        List<Object> values = Json.list(settings().get(name));
        values.add(value);
        settings().put(name, values);
    }

    public void removeSetting(String name) {
        settings().remove(name);
    }

    public void renameSetting(String from, String to) {
        if (containsSetting(from)) settings().put(to, settings().remove(from));
    }

    /** The value of data that the configuration makes as the element is entered or left, or null. */
    private String entryValue(String kind, String name) {
        for (String when : List.of("before", "after")) {
            for (Object item : Json.list(json.get(when))) {
                Map<String, Object> entry = Json.object(item);
                if (kind.equals(entry.get("kind")) && name.equals(entry.get("name"))) return (String) entry.get("value");
            }
        }
        return null;
    }

    public String getElementDataValue(String name) {
        return entryValue("element", name);
    }

    public String getElementDataValue(String name, ElementAPI api) {
        return substitute(getElementDataValue(name), api);
    }

    public String getSessionDataValue(String name) {
        return entryValue("session", name);
    }

    public String getSessionDataValue(String name, ElementAPI api) {
        return substitute(getSessionDataValue(name), api);
    }
}
