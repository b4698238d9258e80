package offhook.roles;

import com.audium.server.global.ApplicationEndAPI;
import com.audium.server.proxy.EndApplicationInterface;
import offhook.runtime.Invocation;
import offhook.runtime.Role;

/** Runs an application end class. */
final class AppEnd implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return EndApplicationInterface.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        invocation.fresh(EndApplicationInterface.class).onEndApplication(new ApplicationEndAPI(invocation.application()));
        return null;
    }
}
