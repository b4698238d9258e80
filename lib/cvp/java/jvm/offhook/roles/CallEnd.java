package offhook.roles;

import com.audium.server.proxy.EndCallInterface;
import com.audium.server.session.CallEndAPI;
import offhook.runtime.Invocation;
import offhook.runtime.Role;

/** Runs a call end class. */
final class CallEnd implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return EndCallInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        invocation.fresh(EndCallInterface.class).onEndCall(invocation.give(new CallEndAPI(invocation)));
        return null;
    }
}
