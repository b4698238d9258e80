package com.audium.core.vfc.util;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.VRoot;
import com.audium.core.vfc.audio.VAudio;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import offhook.runtime.Json;
import offhook.voice.Content;

/** The handlers of an event, one for each count. Each reprompts unless it is told not to. */
public class VEvent extends VRoot {
    public static final int NOMATCH = 0;
    public static final int NOINPUT = 1;
    public static final int HELP = 1000;
    public static final int ERROR = 1001;

    private final TreeMap<Integer, Content> counts = new TreeMap<>();
    private final Set<Integer> withoutReprompt = new LinkedHashSet<>();
    private String name;

    protected VEvent() {}

    public static VEvent getNew(VPreference preference) {
        return new VEvent();
    }

    /** @param name one event, or several with spaces between them. */
    public static VEvent getNew(VPreference preference, String name) {
        VEvent event = new VEvent();
        event.name = name;
        return event;
    }

    public static VEvent getNew(VPreference preference, int type) {
        return getNew(preference, switch (type) {
            case NOMATCH -> "nomatch";
            case NOINPUT -> "noinput";
            case HELP -> "help";
            case ERROR -> "error";
            default -> throw unknown("VEvent.getNew(VPreference, int)", type);
        });
    }

    private Content at(int count) {
        if (count < 1) throw new VException("the count of a VEvent starts at 1, but is " + count);
        counts.putIfAbsent(count, new Content());
        return counts.get(count);
    }

    public void addCount(int count) {
        at(count);
    }

    public void addCount(int count, VAudio audio) {
        at(count).add(audio);
    }

    public void addCount(int count, VAudio audio, VAction action) {
        at(count).add(audio);
        at(count).add(action);
    }

    public void addItem(int count, VAudio audio) {
        at(count).add(audio);
    }

    public void addItem(int count, VAction action) {
        at(count).add(action);
    }

    public void addItem(int count, VIfGroup conditions) {
        at(count).add(conditions);
    }

    public void setReprompt(int count, boolean reprompt) {
        at(count);
        if (reprompt) withoutReprompt.remove(count);
        else withoutReprompt.add(count);
    }

    public int getMaxCount() {
        return counts.isEmpty() ? 0 : counts.lastKey();
    }

    /** For Offhook's own classes: the catches of the page model. */
    public static List<Object> toJson(List<VEvent> events) {
        List<Object> catches = new ArrayList<>();
        for (VEvent event : events) {
            for (int count : event.counts.keySet()) {
                List<Object> actions = event.at(count).toActions();
                if (!event.withoutReprompt.contains(count)) actions.add(Json.of("kind", "reprompt"));
                catches.add(Json.of("events", names(event.name), "count", count == 1 ? null : count, "actions", actions));
            }
        }
        return catches;
    }
}
