package offhook.voice;

import com.audium.core.vfc.VRoot;
import com.audium.core.vfc.util.VEvent;
import com.audium.core.vfc.util.VLink;
import com.audium.core.vfc.util.VProperty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** What a page and a form can both hold. */
public abstract class VScope extends VRoot {
    private final Map<String, Object> variables = new LinkedHashMap<>();
    private final List<VEvent> events = new ArrayList<>();
    private VProperty properties;
    private VLink links;

    protected VScope() {}

    /** Declares a variable. */
    public void add(String name, String value, boolean quoted) {
        variables.put(name, Json.of("name", name, "expr", expression(value, quoted)));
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

    public VLink getLinks() {
        if (links == null) links = VLink.getNew(null);
        return links;
    }

    public void setLinks(VLink links) {
        this.links = links;
    }

    protected Map<String, Object> scopeJson() {
        return Json.of(
                "properties", getProperties().toJson(),
                "variables", new ArrayList<>(variables.values()),
                "links", getLinks().toJson(),
                "catches", VEvent.toJson(events));
    }
}
