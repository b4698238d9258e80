package offhook.roles;

import com.audium.server.proxy.GlobalErrorInterface;
import com.audium.server.session.APIBase;
import java.util.ArrayList;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Role;

/** Runs the server's error class. */
final class ErrorNotification implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return GlobalErrorInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        APIBase call = invocation.give(new APIBase(invocation));
        invocation.fresh(GlobalErrorInterface.class).doError(
                call.getSessionId(), call.getApplicationName(), call.getAni(), call.getDnis(), call.getIidigits(), call.getUui(),
                new ArrayList<>(Json.list(invocation.call.get("elementHistory"))),
                new ArrayList<>(Json.list(invocation.call.get("exitHistory"))),
                call.getAllSessionData());
        return null;
    }
}
