package com.audium.server.xml;

import com.audium.core.vfc.audio.VAudio;
import com.audium.server.session.ElementAPI;
import com.audium.server.session.VoiceElementData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.voice.SayData;
import offhook.voice.Ssml;

/** The configuration of a voice element. Its groups and items are views too, so a change to one changes the configuration. */
public class VoiceElementConfig extends ElementConfig {
    private static final Pattern TAG = Pattern.compile("\\{[^{}\\n]+}");

    public VoiceElementConfig() {}

    public VoiceElementConfig(Map<String, Object> json) {
        super(json);
    }

    private List<Object> groups() {
        return Json.list(json.get("audio"));
    }

    /** Every version of the group, by rising count. */
    @SuppressWarnings("rawtypes")
    public List getAudioGroupList(String name) {
        return versionsOf(name);
    }

    private List<AudioGroup> versionsOf(String name) {
        List<AudioGroup> versions = new ArrayList<>();
        for (Object group : groups()) {
            AudioGroup version = new AudioGroup(Json.object(group));
            if (version.getName().equals(name)) versions.add(version);
        }
        versions.sort(Comparator.comparingInt(AudioGroup::getCount));
        return versions;
    }

    public String[] getAudioGroupNames() {
        Set<String> names = new LinkedHashSet<>();
        for (Object group : groups()) names.add((String) Json.object(group).get("name"));
        return names.toArray(new String[0]);
    }

    public boolean containsAudioGroup(String name) {
        return !versionsOf(name).isEmpty();
    }

    public AudioGroup getAudioGroup(String name) {
        return getAudioGroup(name, 1);
    }

    /** The version with exactly this count, or null. Of several, it is the one that best fits the call's language. */
    public AudioGroup getAudioGroup(String name, int count) {
        Invocation invocation = Invocation.current();
        String language = invocation == null ? null : (String) Json.object(invocation.call.get("settings")).get("language");
        AudioGroup best = null;
        for (AudioGroup version : versionsOf(name)) {
            if (version.getCount() == count && (best == null || version.fit(language) > best.fit(language))) best = version;
        }
        return best;
    }

    /** Adds the group, in place of one with the same name, count and language. */
    public void setAudioGroup(AudioGroup group) {
        for (AudioGroup version : versionsOf(group.getName())) {
            boolean same = version.getCount() == group.getCount() && Objects.equals(version.getLanguage(), group.getLanguage());
            if (same) groups().remove(version.group);
        }
        groups().add(group.group);
    }

    public void addAudioGroup(AudioGroup group) {
        setAudioGroup(group);
    }

    public void removeAudioGroup(String name) {
        for (AudioGroup version : versionsOf(name)) groups().remove(version.group);
    }

    public void removeAudioGroup(String name, int count) {
        for (AudioGroup version : versionsOf(name)) if (version.getCount() == count) groups().remove(version.group);
    }

    public void renameAudioGroup(String from, String to) {
        if (from.equals(to) || !containsAudioGroup(from)) return;
        removeAudioGroup(to);
        for (AudioGroup version : versionsOf(from)) version.setName(to);
    }

    public String getProperty(String name) {
        return (String) Json.object(json.get("properties")).get(name);
    }

    /** Sets a VoiceXML property for the element's pages. Null removes it. */
    public void setProperty(String name, String value) {
        Map<String, Object> properties = Json.object(json.get("properties"));
        put(properties, name, value);
        put(json, "properties", properties.isEmpty() ? null : properties);
    }

    public void addProperty(String name, String value) {
        setProperty(name, value);
    }

    public void removeProperty(String name) {
        setProperty(name, null);
    }

    private static void put(Map<String, Object> object, String name, Object value) {
        if (value == null) object.remove(name);
        else object.put(name, value);
    }

    /** What plays on one attempt. */
    public class AudioGroup {
        private final Map<String, Object> group;

        private AudioGroup(Map<String, Object> group) {
            this.group = group;
        }

        public AudioGroup(String name) {
            this(name, true);
        }

        public AudioGroup(String name, boolean bargeIn) {
            this(name, bargeIn, 1);
        }

        public AudioGroup(String name, int count, boolean bargeIn) {
            this(name, bargeIn, count);
        }

        public AudioGroup(String name, boolean bargeIn, int count) {
            this(Json.of("name", name, "count", count, "bargeIn", bargeIn, "items", new ArrayList<>()));
        }

        private int fit(String language) {
            String own = getLanguage();
            if (own == null) return 2;
            if (language == null) return 0;
            return own.equalsIgnoreCase(language) ? 3 : own.split("-")[0].equalsIgnoreCase(language.split("-")[0]) ? 1 : 0;
        }

        public String getName() {
            return (String) group.get("name");
        }

        public void setName(String name) {
            group.put("name", name);
        }

        public int getCount() {
            return (Integer) group.get("count");
        }

        public void setCount(int count) {
            group.put("count", count);
        }

        public boolean getBargein() {
            return (Boolean) group.get("bargeIn");
        }

        public void setBargein(boolean bargeIn) {
            group.put("bargeIn", bargeIn);
        }

        public String getLanguage() {
            return (String) group.get("language");
        }

        public void setLanguage(String language) {
            put(group, "language", language == null || language.isBlank() ? null : language.replace('_', '-'));
        }

        private List<Object> items() {
            return Json.list(group.get("items"));
        }

        public int size() {
            return items().size();
        }

        /** Items are counted from 0. Beyond the last there is null. */
        public AudioItem getAudioItem(int index) {
            if (index < 0 || index >= size()) return null;
            Map<String, Object> item = Json.object(items().get(index));
            return item.get("kind").equals("smart") ? new SayItSmart(item) : new StaticAudio(item);
        }

        public AudioItem[] getAudioItemArray() {
            AudioItem[] all = new AudioItem[size()];
            for (int index = 0; index < all.length; index++) all[index] = getAudioItem(index);
            return all;
        }

        public boolean containsAudioItem(AudioItem item) {
            return Arrays.asList(getAudioItemArray()).contains(item);
        }

        public void addAudioItem(AudioItem item) {
            insertAudioItem(size(), item);
        }

        public void insertAudioItem(int index, AudioItem item) {
            if (item != null) items().add(Math.min(index, size()), item.item);
        }

        public AudioItem removeAudioItem(int index) {
            AudioItem removed = getAudioItem(index);
            if (removed != null) items().remove(index);
            return removed;
        }

        public void removeAllAudioItems() {
            items().clear();
        }

        /** The engine makes the sounds later, so the group and the values of its tags are copied as they are now. */
        public VAudio constructAudio(VoiceElementData data) {
            Map<String, Object> copy = Json.object(Json.parse(Json.write(group)));
            Map<String, Object> values = new LinkedHashMap<>();
            for (Object item : Json.list(copy.get("items"))) {
                Object sessionData = Json.object(item).get("kind").equals("smart") ? new SayItSmart(Json.object(item)).sessionObject(data) : null;
                if (sessionData != null) Json.object(item).putAll(Json.of("data", "", "value", SayData.stored(sessionData)));
                collectValues(item, data, values);
            }
            VAudio audio = VAudio.getNew(data.getPreference());
            audio.addPrompt(Json.of("configured", copy, "values", values, "bargeIn", getBargein()));
            return audio;
        }

        private void collectValues(Object part, ElementAPI api, Map<String, Object> values) {
            if (part instanceof Map<?, ?> object) collectValues(object.values(), api, values);
            if (part instanceof Collection<?> parts) for (Object inner : parts) collectValues(inner, api, values);
            if (!(part instanceof String text)) return;
            for (Matcher tags = TAG.matcher(text); tags.find(); ) values.put(tags.group(), substitute(tags.group(), api));
        }
    }

    /** One thing to hear. */
    public abstract class AudioItem {
        final Map<String, Object> item;

        AudioItem(Map<String, Object> item) {
            this.item = item;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof AudioItem view && view.item == item;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(item);
        }
    }

    /** A file, speech, or a file with speech to fall back on. */
    public class StaticAudio extends AudioItem {
        private StaticAudio(Map<String, Object> item) {
            super(item);
        }

        /** What is named like an audio file is played, and anything else is spoken. */
        public StaticAudio(String content) {
            this(isFile(content) ? null : content, isFile(content) ? content : null);
        }

        /** Either may be null. */
        public StaticAudio(String transcript, String src) {
            super(Json.of("kind", "static", "src", src, "speech", Ssml.speechOf(transcript)));
        }

        private static boolean isFile(String content) {
            return content != null && content.matches("(?i)https?://\\S+|.*\\.(?:wav|vox|au|ulaw|alaw|mp3)");
        }

        public String getSrc() {
            return (String) item.get("src");
        }

        public String getSrc(VoiceElementData data) {
            return substitute(getSrc(), data);
        }

        public void setSrc(String src) {
            put(item, "src", src);
        }

        public String getTranscript() {
            return Ssml.textOf(Json.list(item.get("speech")));
        }

        public String getTranscript(VoiceElementData data) {
            return substitute(getTranscript(), data);
        }

        public void setTranscript(String transcript) {
            item.put("speech", Ssml.speechOf(transcript));
        }

        public boolean getUseDefaultAudioPath() {
            return !Boolean.TRUE.equals(item.get("ownPath"));
        }

        public void setUseDefaultAudioPath(boolean use) {
            item.put("ownPath", !use);
        }
    }

    /** A value that a plugin reads out. */
    public class SayItSmart extends AudioItem {
        private static final String SESSION = "{Data.Session.";

        private SayItSmart(Map<String, Object> item) {
            super(item);
        }

        public SayItSmart(String plugin, String inputFormat, String outputFormat, Object data) {
            super(Json.of("kind", "smart", "type", plugin, "input", inputFormat, "output", outputFormat));
            putData(data);
        }

        /** @param isSessionName whether {@code data} names session data, instead of being the data itself. */
        public SayItSmart(String plugin, String inputFormat, String outputFormat, String data, boolean isSessionName) {
            this(plugin, inputFormat, outputFormat, isSessionName ? SESSION + data + "}" : data);
        }

        private void putData(Object data) {
            item.put("data", data instanceof String ? data : "");
            put(item, "value", data == null || data instanceof String ? null : SayData.stored(data));
        }

        /** The session data that is this item's whole data, if it is more than text. */
        private Object sessionObject(ElementAPI api) {
            String data = (String) item.get("data");
            if (!data.startsWith(SESSION) || data.indexOf('}') != data.length() - 1) return null;
            Object value = api.getSessionData(data.substring(SESSION.length(), data.length() - 1));
            return value instanceof String ? null : value;
        }

        public Object getData() {
            return item.containsKey("value") ? SayData.rebuilt(item.get("value")) : item.get("data");
        }

        public void setData(Object data) {
            putData(data);
        }

        public String getInputFormat() {
            return (String) item.get("input");
        }

        public void setInputFormat(String format) {
            put(item, "input", format);
        }

        public String getOutputFormat() {
            return (String) item.get("output");
        }

        public void setOutputFormat(String format) {
            put(item, "output", format);
        }

        public boolean getUseRecordedAudio() {
            return item.containsKey("recorded");
        }

        /** The choices about files are set aside while they are not used, so that the setters work in any order. */
        private Map<String, Object> files() {
            String key = getUseRecordedAudio() ? "recorded" : "unrecorded";
            item.putIfAbsent(key, Json.of());
            return Json.object(item.get(key));
        }

        public void setUseRecordedAudio(boolean use) {
            Map<String, Object> files = files();
            item.remove(use ? "unrecorded" : "recorded");
            item.put(use ? "recorded" : "unrecorded", files);
        }

        public String getAudioPath() {
            return (String) files().get("path");
        }

        public void setAudioPath(String path) {
            put(files(), "path", path);
        }

        public String getAudioType() {
            return (String) files().get("extension");
        }

        public void setAudioType(String extension) {
            put(files(), "extension", extension == null ? null : extension.replaceFirst("^\\.", ""));
        }

        public String getFileset() {
            return (String) files().get("fileset");
        }

        public void setFileset(String fileset) {
            put(files(), "fileset", fileset);
        }

        public boolean getUseDefaultAudioPath() {
            return !Boolean.TRUE.equals(files().get("ownPath"));
        }

        public void setUseDefaultAudioPath(boolean use) {
            files().put("ownPath", !use);
        }
    }
}
