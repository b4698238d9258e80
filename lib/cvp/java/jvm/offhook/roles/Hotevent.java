package offhook.roles;

import com.audium.core.vfc.VException;
import com.audium.core.vfc.VPreference;
import com.audium.core.vfc.util.VEvent;
import com.audium.server.proxy.HoteventInterface;
import java.util.List;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Role;

/** A hotevent has no session, so it runs once, in the build, and every page carries what it made. */
final class Hotevent implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return HoteventInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) {
        throw new IllegalStateException("a hotevent runs only in the build");
    }

    @Override
    public void describe(Invocation invocation, Class<?> type, Map<String, Object> description) throws Exception {
        VPreference preference = new VPreference(invocation);
        VEvent event = VEvent.getNew(preference);
        ((HoteventInterface) invocation.application().create(type.getName())).addEventBody(preference, event);
        if (event.getMaxCount() > 1) throw new VException("a hotevent has one handler, but this one has a count of " + event.getMaxCount());
        // The engine ends the handler: it goes to the hotevent's exit, or else reprompts.
        event.setReprompt(1, false);
        description.put("actions", Json.object(VEvent.toJson(List.of(event)).get(0)).get("actions"));
    }
}
