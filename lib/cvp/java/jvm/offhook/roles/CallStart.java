package offhook.roles;

import com.audium.server.proxy.StartCallInterface;
import com.audium.server.session.CallStartAPI;
import offhook.runtime.Invocation;
import offhook.runtime.Role;

/** Runs a call start class. */
final class CallStart implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return StartCallInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        invocation.fresh(StartCallInterface.class).onStartCall(invocation.give(new CallStartAPI(invocation)));
        return null;
    }
}
