package offhook.roles;

import com.audium.server.session.ActionElementData;
import com.audium.server.voiceElement.ActionElementBase;
import offhook.runtime.Invocation;
import offhook.runtime.Role;

/** Runs an action. */
final class Action implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return ActionElementBase.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        ActionElementData data = invocation.give(new ActionElementData(invocation));
        invocation.component(ActionElementBase.class).doAction(invocation.element(), data);
        return null;
    }
}
