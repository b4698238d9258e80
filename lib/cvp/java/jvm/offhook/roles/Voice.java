package offhook.roles;

import com.audium.core.vfc.util.VMain;
import com.audium.server.session.VoiceElementData;
import com.audium.server.voiceElement.AudioGroup;
import com.audium.server.voiceElement.VoiceElementBase;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Hashtable;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Role;
import offhook.values.Scope;

/** Gives one request to a voice element. voice/protocol.ts has its input and its result. */
final class Voice implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return VoiceElementBase.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        Scope scratch = invocation.store().scope("scratch data", Json.object(invocation.input.get("scratch")));
        VoiceElementData data = invocation.give(new VoiceElementData(invocation, scratch));
        String given = Json.write(data.getVoiceElementConfig().toJson());
        VMain vxml = VMain.getNew(data.getPreference());
        String exit = invocation.component(VoiceElementBase.class).createSubVoiceElement(null, vxml, parameters(invocation), data).getExitState();
        Map<String, Object> config = data.getVoiceElementConfig().toJson();
        return Json.of(
                "exit", exit,
                "dialog", vxml.toJson(),
                "builtIns", vxml.builtIns(),
                "config", Json.write(config).equals(given) ? null : config,
                "scratch", scratch.contents());
    }

    /** As on CVP, an upload is a string with one character for each byte. */
    private static Hashtable<String, Object> parameters(Invocation invocation) {
        Hashtable<String, Object> parameters = new Hashtable<>(Json.object(invocation.input.get("parameters")));
        for (Map.Entry<String, Object> upload : Json.object(invocation.input.get("uploads")).entrySet()) {
            byte[] bytes = Base64.getDecoder().decode((String) upload.getValue());
            parameters.put(upload.getKey(), new String(bytes, StandardCharsets.ISO_8859_1));
        }
        return parameters;
    }

    @Override
    public void describe(Invocation invocation, Class<?> type, Map<String, Object> description) throws Exception {
        VoiceElementBase element = invocation.application().instance(type.getName(), VoiceElementBase.class);
        Map<?, ?> sets = element.getAudioGroups();
        if (sets == null) return;
        Set<String> names = new TreeSet<>();
        for (Object set : sets.values()) {
            for (AudioGroup group : (AudioGroup[]) set) if (group != null) names.add(group.getRealName());
        }
        description.put("audioGroups", names);
    }
}
