package offhook.roles;

import offhook.runtime.Invocation;
import offhook.runtime.Role;
import offhook.scripts.Rhino;

/** Runs a Set Value script. No class of the application's plays this role. */
final class Script implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return false;
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        return new Rhino(invocation.application().loader).run(invocation);
    }
}
