package com.audium.core.vfc.form;

import com.audium.core.vfc.VPreference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** Audio and actions that need no input. */
public class VBlock extends VFormItem {
    protected VBlock(String name) {
        super("block", name);
    }

    public static VBlock getNew(VPreference preference) {
        return new VBlock(null);
    }

    public static VBlock getNew(VPreference preference, String name) {
        return new VBlock(name);
    }

    @Override
    protected Map<String, Object> toJson() {
        Map<String, Object> json = super.toJson();
        List<Object> actions = new ArrayList<>();
        for (Object prompt : Json.list(json.remove("prompts"))) actions.add(Json.of("kind", "play", "prompt", prompt));
        actions.addAll(content.toActions());
        json.put("actions", actions);
        return json;
    }
}
