package offhook.roles;

import com.audium.server.proxy.StartApplicationInterface;
import offhook.runtime.Invocation;
import offhook.runtime.Role;

/** Reports how a start class went. It has already run, as it does before any component. */
final class AppStart implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return StartApplicationInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        Throwable failure = invocation.application().failureOfStartClass(invocation.className());
        if (failure instanceof Error error) throw error;
        if (failure instanceof Exception exception) throw exception;
        return null;
    }
}
