package com.audium.core.vfc.util;

import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.VRoot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** Links, each of which goes to a form or an address, or throws an event. */
public class VLink extends VRoot {
    public static final int DOCUMENT = 1;
    public static final int EVENT = 3;
    public static final int FORM = 1000;

    private record Link(Map<String, Object> target, VGrammar grammar) {}

    private final List<Link> links = new ArrayList<>();

    protected VLink() {}

    public static VLink getNew(VPreference preference) {
        return new VLink();
    }

    public static VLink getNew(VPreference preference, int type, String target, VGrammar grammar) {
        VLink link = new VLink();
        link.add(type, target, grammar);
        return link;
    }

    public void add(int type, String target, VGrammar grammar) {
        links.add(new Link(switch (type) {
            case DOCUMENT, FORM -> Json.of("next", address(target));
            case EVENT -> Json.of("event", target);
            default -> throw unknown("VLink.add(int, String, VGrammar)", type);
        }, grammar));
    }

    public void add(VLink other) {
        if (other != null) links.addAll(other.links);
    }

    /** For Offhook's own classes: the links of the page model. */
    public List<Object> toJson() {
        List<Object> written = new ArrayList<>();
        for (Link link : links) {
            Map<String, Object> json = Json.of("grammars", VGrammar.toJson(link.grammar));
            json.putAll(link.target);
            written.add(json);
        }
        return written;
    }
}
