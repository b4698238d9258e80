package offhook.roles;

import com.audium.server.AudiumException;
import com.audium.server.proxy.ActionConfigInterface;
import com.audium.server.proxy.DecisionConfigInterface;
import com.audium.server.proxy.VoiceElementInterface;
import com.audium.server.session.ActionAPI;
import com.audium.server.xml.ActionElementConfig;
import com.audium.server.xml.DecisionElementConfig;
import com.audium.server.xml.ElementConfig;
import com.audium.server.xml.VoiceElementConfig;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Role;

/** Runs a dynamic configuration, by the interface that fits the kind of its element. */
final class DynamicConfig implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return ActionConfigInterface.class.isAssignableFrom(type)
                || DecisionConfigInterface.class.isAssignableFrom(type)
                || VoiceElementInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        Object configurer = invocation.fresh(Object.class);
        Object kind = invocation.input.get("kind");
        Map<String, Object> base = invocation.input.containsKey("config") ? Json.object(invocation.input.get("config")) : null;
        String name = invocation.element();
        ActionAPI api = invocation.give(new ActionAPI(invocation));
        ElementConfig config;
        if (kind.equals("action") && configurer instanceof ActionConfigInterface action) {
            config = action.getConfig(name, api, base == null ? null : new ActionElementConfig(base));
        } else if (kind.equals("decision") && configurer instanceof DecisionConfigInterface decision) {
            config = decision.getConfig(name, api, base == null ? null : new DecisionElementConfig(base));
        } else if (kind.equals("voice") && configurer instanceof VoiceElementInterface voice) {
            config = voice.getConfig(name, api, base == null ? null : new VoiceElementConfig(base));
        } else {
            throw new AudiumException(invocation.className() + " cannot configure an element of the kind " + kind);
        }
        if (config == null) throw new AudiumException(invocation.className() + " gave no configuration");
        return config.toJson();
    }
}
