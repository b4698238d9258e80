package offhook.roles;

import com.audium.server.logger.LoggerBase;
import com.audium.server.session.LoggerAPI;
import java.util.Map;
import offhook.loggers.LoggerInstance;
import offhook.runtime.Failures;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Role;
import offhook.values.Scope;

/** Delivers events to a logger, or destroys it. observers.ts is the other end. */
final class Logging implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return LoggerBase.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        LoggerInstance instance = LoggerInstance.of(invocation);
        synchronized (instance) {
            if (invocation.input.containsKey("destroy")) {
                instance.destroy();
                return Json.of("written", instance.written());
            }
            instance.initialize(invocation);
            Scope scratch = invocation.store().scope("logger scratch data", Json.object(invocation.input.get("scratch")));
            invocation.give(new LoggerAPI(invocation, scratch));
            Object failure = deliver(instance, invocation);
            return Json.of("wanted", instance.wantedTypes(), "scratch", scratch.changes(), "written", instance.written(), "failure", failure);
        }
    }

    /** As on CVP, a failure costs the logger only that event. Gives the first one, if any. */
    private static Object deliver(LoggerInstance instance, Invocation invocation) {
        Object failure = null;
        Map<String, Object> elementData = Json.object(invocation.call.get("elementData"));
        for (Object item : Json.list(invocation.input.get("events"))) {
            Map<String, Object> event = Json.object(item);
            elementData.putAll(Json.object(event.get("changedData")));
            elementData.values().removeIf(data -> data == null);
            invocation.call.put("element", event.get("element"));
            try {
                instance.log(event, invocation);
            } catch (Exception | LinkageError thrown) {
                if (failure == null) failure = Failures.describe(thrown);
                else thrown.printStackTrace();
            }
        }
        return failure;
    }
}
