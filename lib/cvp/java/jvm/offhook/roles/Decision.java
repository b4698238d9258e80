package offhook.roles;

import com.audium.server.session.DecisionElementData;
import com.audium.server.voiceElement.DecisionElementBase;
import offhook.runtime.Invocation;
import offhook.runtime.Role;

/** Runs a decision, and gives its exit. */
final class Decision implements Role {
    @Override
    public boolean takes(Class<?> type) {
        return DecisionElementBase.class.isAssignableFrom(type);
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        DecisionElementData data = invocation.give(new DecisionElementData(invocation));
        return invocation.component(DecisionElementBase.class).doDecision(invocation.element(), data);
    }
}
