package com.audium.server.action.context;

import com.audium.server.session.ActionElementData;
import com.audium.server.voiceElement.ActionElementBase;
import com.audium.server.voiceElement.ElementException;
import com.audium.server.voiceElement.ElementInterface;
import com.audium.server.voiceElement.Setting;
import com.audium.server.xml.ActionElementConfig;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.voice.BuiltIns;

/** The Application Modifier element, to extend or embed. The engine's element checks the settings and makes the change. */
public class ApplicationModifier extends ActionElementBase implements ElementInterface {
    private static final String CLASS_NAME = ApplicationModifier.class.getName();
    private static final String REMOVALS = "remove_session_data";
    /** The name of each setting in the call that Java was shown. */
    private static final Map<String, String> SHOWN_AS = Map.of(
            "maintainer", "maintainer", "language", "language", "encoding", "encoding", "voice_name", "voice", "default_audio_path", "audioPath");

    public ApplicationModifier() {}

    @Override
    public void doAction(String name, ActionElementData data) throws ElementException {
        ActionElementConfig config = data.getActionElementConfig();
        Invocation invocation = data.invocation();
        Map<String, Object> settings = new LinkedHashMap<>();
        for (String setting : SHOWN_AS.keySet()) {
            String value = config.getSettingValue(setting, data);
            if (value == null || value.isBlank()) continue;
            settings.put(setting, List.of(value));
            // The subclass may read the new value before the engine has made the change.
            Json.object(invocation.call.get("settings")).put(SHOWN_AS.get(setting), value.trim());
        }
        invocation.change("builtInAction", CLASS_NAME, settings);
        // Java holds the session data until it returns, and the subclass may set these names again.
        if (config.containsSetting(REMOVALS)) for (String variable : config.getSettingValues(REMOVALS, data)) data.removeSessionData(variable.trim());
    }

    @Override
    public String getElementName() {
        return BuiltIns.text(CLASS_NAME, "name");
    }

    @Override
    public String getDescription() {
        return BuiltIns.text(CLASS_NAME, "description");
    }

    @Override
    public String getDisplayFolderName() {
        return BuiltIns.text(CLASS_NAME, "folder");
    }

    @Override
    public Setting[] getSettings() throws ElementException {
        return BuiltIns.settings(CLASS_NAME);
    }
}
