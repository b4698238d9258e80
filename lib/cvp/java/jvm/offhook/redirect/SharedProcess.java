package offhook.redirect;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** Stands in for System and Runtime, since a component has no process of its own. */
public final class SharedProcess {
    /** An Error, so that a component's own {@code catch (Exception e)} does not carry on after it. */
    private static final class ExitRefused extends Error {
        private static final long serialVersionUID = 1;

        ExitRefused(String method, int status) {
            super("the code called " + method + "(" + status + "), which would end the JVM that other calls use");
        }
    }

    private SharedProcess() {}

    public static void exit(int status) {
        throw new ExitRefused("System.exit", status);
    }

    public static void exit(Runtime runtime, int status) {
        throw new ExitRefused("Runtime.exit", status);
    }

    public static void halt(Runtime runtime, int status) {
        throw new ExitRefused("Runtime.halt", status);
    }

    public static String getenv(String name) {
        Invocation invocation = Invocation.current();
        return invocation == null ? System.getenv(name) : invocation.environment(name);
    }

    public static Map<String, String> getenv() {
        Map<String, String> all = new HashMap<>(System.getenv());
        if (Invocation.current() != null) {
            for (String name : Json.object(Invocation.current().request.get("env")).keySet()) all.put(name, getenv(name));
        }
        return Collections.unmodifiableMap(all);
    }
}
