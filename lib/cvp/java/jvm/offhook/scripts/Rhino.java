package offhook.scripts;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** The Rhino in an application's jars. It is reached by reflection, so that this library needs no jar. */
public final class Rhino {
    private static final int INTERPRETED = -1;
    private static final int ES6 = 200;
    private static final int BEFORE_ES6 = 180;
    /** Rhino's interpreter keeps its calls on the heap, which endless recursion would fill. */
    private static final int DEEPEST_CALLS = 2000;

    private final ClassLoader loader;
    private final Class<?> contexts;
    private final Class<?> scriptable;
    private Object context;
    private Object scope;

    public Rhino(ClassLoader loader) throws ClassNotFoundException {
        this.loader = loader;
        contexts = type("Context");
        scriptable = type("Scriptable");
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName("org.mozilla.javascript." + name, true, loader);
    }

    /** Gives a ScriptResult of script-engine.ts, or null if Rhino cannot parse the script. */
    public Map<String, Object> run(Invocation invocation) throws ReflectiveOperationException {
        context = contexts.getMethod("enter").invoke(null);
        try {
            ScriptHost host = new ScriptHost(invocation);
            prepare(host);
            String source = (String) invocation.input.get("source");
            if (!parses(source)) return null;
            return Json.of("outcome", outcomeOf(source), "printed", host.printed);
        } finally {
            contexts.getMethod("exit").invoke(null);
        }
    }

    private void prepare(ScriptHost host) throws ReflectiveOperationException {
        boolean knowsEs6 = (Boolean) contexts.getMethod("isValidLanguageVersion", int.class).invoke(null, ES6);
        contexts.getMethod("setLanguageVersion", int.class).invoke(context, knowsEs6 ? ES6 : BEFORE_ES6);
        contexts.getMethod("setOptimizationLevel", int.class).invoke(context, INTERPRETED);
        contexts.getMethod("setMaximumInterpreterStackDepth", int.class).invoke(context, DEEPEST_CALLS);
        contexts.getMethod("setApplicationClassLoader", ClassLoader.class).invoke(context, loader);
        scope = type("ImporterTopLevel").getConstructor(contexts).newInstance(context);
        put("__host", contexts.getMethod("javaToJS", Object.class, scriptable).invoke(null, host, scope));
        evaluate(Prelude.SOURCE, "prelude");
    }

    private void put(String name, Object value) throws ReflectiveOperationException {
        scriptable.getMethod("put", String.class, scriptable, Object.class).invoke(scope, name, scope, value);
    }

    private Object evaluate(String source, String name) throws ReflectiveOperationException {
        Method method = contexts.getMethod("evaluateString", scriptable, String.class, String.class, int.class, Object.class);
        return method.invoke(context, scope, source, name, 1, null);
    }

    private boolean parses(String source) throws ReflectiveOperationException {
        try {
            contexts.getMethod("compileString", String.class, String.class, int.class, Object.class).invoke(context, source, "script", 1, null);
            return true;
        } catch (InvocationTargetException failed) {
            if (type("EvaluatorException").isInstance(failed.getCause())) return false;
            throw failed;
        }
    }

    private String outcomeOf(String source) throws ReflectiveOperationException {
        try {
            put("__result", evaluate(source, "script"));
            return evaluate("__outcome(__result)", "prelude").toString();
        } catch (InvocationTargetException failed) {
            Class<?> failures = type("RhinoException");
            Throwable thrown = failed.getCause();
            if (!failures.isInstance(thrown)) throw failed;
            boolean inScript = "script".equals(failures.getMethod("sourceName").invoke(thrown));
            String line = inScript ? " (line " + failures.getMethod("lineNumber").invoke(thrown) + ")" : "";
            String details = (String) failures.getMethod("details").invoke(thrown);
            return Json.write(Json.of("thrown", details.replaceFirst("^Wrapped (?:com\\.audium\\.\\S+ )?", "") + line));
        }
    }
}
