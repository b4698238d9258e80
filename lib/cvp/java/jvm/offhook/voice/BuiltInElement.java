package offhook.voice;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.util.VMain;
import com.audium.server.session.VoiceElementData;
import com.audium.server.voiceElement.AudioGroup;
import com.audium.server.voiceElement.ElementData;
import com.audium.server.voiceElement.ElementException;
import com.audium.server.voiceElement.ElementInterface;
import com.audium.server.voiceElement.ExitState;
import com.audium.server.voiceElement.Setting;
import com.audium.server.voiceElement.VoiceElementBase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** One of Cisco's voice elements. It hands its configuration to the engine's element, which makes the page and takes the answer. */
@SuppressWarnings("rawtypes")
public abstract class BuiltInElement extends VoiceElementBase implements ElementInterface {
    private final String className;

    protected BuiltInElement(Class<?> type) {
        className = type.getName();
    }

    /** The forms of a page, and the pages that the engine's elements will add to it. */
    public static int pagesIn(VMain vxml) {
        int pages = vxml.formCount();
        for (Object part : vxml.builtIns()) if (Json.object(part).containsKey("config")) pages++;
        return pages;
    }

    @Override
    public String addXmlBody(VMain vxml, Hashtable parameters, VoiceElementData data) throws VException, ElementException {
        Map<String, Object> input = data.invocation().input;
        // The engine's element has already taken the caller's answer. Only the first call for it learns the result.
        boolean answered = className.equals(Json.object(input.get("answered")).get("className"));
        Map<String, Object> result = Json.object(answered ? input.remove("answered") : null);
        String exit = (String) result.get("exit");
        // The class may go on to change the configuration for its next sub-element.
        Object config = exit == null ? Json.parse(Json.write(data.getVoiceElementConfig().toJson())) : null;
        vxml.addBuiltIn(Json.of("className", className, "answered", answered, "config", config));
        if (className.endsWith("WithConfirm")) countRefusals(data, (Integer) result.getOrDefault("refusals", 0));
        return exit;
    }

    /** Subclasses read and raise this count, which Cisco's elements keep as text. */
    private static void countRefusals(VoiceElementData data, int refusals) {
        boolean ahead = data.getScratchData("disconfirmCount") instanceof String count && count.matches("\\d{1,9}")
                && Integer.parseInt(count) > refusals;
        if (!ahead) data.setScratchData("disconfirmCount", String.valueOf(refusals));
    }

    @Override
    public String getElementName() {
        return BuiltIns.text(className, "name");
    }

    @Override
    public String getDescription() {
        return BuiltIns.text(className, "description");
    }

    @Override
    public String getDisplayFolderName() {
        return BuiltIns.text(className, "folder");
    }

    @Override
    public Setting[] getSettings() throws ElementException {
        return BuiltIns.settings(className);
    }

    @Override
    public ExitState[] getExitStates() throws ElementException {
        List<ExitState> exits = new ArrayList<>();
        for (String name : BuiltIns.list(className, "exits")) exits.add(new ExitState(name, name, ""));
        return exits.toArray(new ExitState[0]);
    }

    @Override
    public ElementData[] getElementData() throws ElementException {
        List<ElementData> data = new ArrayList<>();
        for (String name : BuiltIns.list(className, "data")) data.add(new ElementData(name, ""));
        return data.toArray(new ElementData[0]);
    }

    @Override
    public HashMap getAudioGroups() throws ElementException {
        List<AudioGroup> groups = new ArrayList<>();
        for (String name : BuiltIns.list(className, "audioGroups")) groups.add(new AudioGroup(name, name, "", false, false));
        return new HashMap<>(Map.of(BuiltIns.text(className, "name"), groups.toArray(new AudioGroup[0])));
    }

    @Override
    public String[] getAudioGroupDisplayOrder() {
        return new String[] {BuiltIns.text(className, "name")};
    }
}
