package offhook.logging;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/**
 * Sends the events of an application's own log4j 1 to standard output. Each appender that a configuration adds is joined
 * by one of ours, and is silenced if it writes to a file, which nobody could read, or to the console.
 */
final class Log4j1Output {
    private final ClassLoader loader;
    /** An event that passes several of our appenders is written once. */
    private final ThreadLocal<Object> written = new ThreadLocal<>();

    private Log4j1Output(ClassLoader loader) {
        this.loader = loader;
    }

    static void attach(ClassLoader loader) {
        try {
            new Log4j1Output(loader).attach();
        } catch (ReflectiveOperationException | LinkageError failure) {
            LogLine.write("WARN", "log4j", "the application's log4j cannot be sent to this log", failure);
        }
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName("org.apache.log4j." + name, true, loader);
    }

    private Object get(String type, String method, Object owner) throws ReflectiveOperationException {
        return type(type).getMethod(method).invoke(owner);
    }

    private void set(String type, String method, Object owner, String parameter, Object value) throws ReflectiveOperationException {
        type(type).getMethod(method, type(parameter)).invoke(owner, value);
    }

    private Object level(String name) throws ReflectiveOperationException {
        return type("Level").getField(name).get(null);
    }

    private Object proxy(String type, InvocationHandler handler) throws ClassNotFoundException {
        return Proxy.newProxyInstance(loader, new Class<?>[] {type(type)}, (self, method, arguments) -> switch (method.getName()) {
            case "equals" -> self == arguments[0];
            case "hashCode" -> System.identityHashCode(self);
            case "toString", "getName" -> "offhook";
            case "requiresLayout" -> false;
            default -> handler.invoke(self, method, arguments);
        });
    }

    private static List<?> listOf(Object enumeration) {
        return Collections.list((Enumeration<?>) enumeration);
    }

    private void attach() throws ReflectiveOperationException {
        Object root = get("LogManager", "getRootLogger", null);
        boolean configured = joinAll(root);
        for (Object logger : listOf(get("LogManager", "getCurrentLoggers", null))) configured |= joinAll(logger);
        if (!configured) {
            set("Category", "setLevel", root, "Level", level("INFO"));
            add(root, null);
        }
        Object listener = proxy("spi.HierarchyEventListener", (self, method, arguments) -> {
            if (method.getName().equals("addAppenderEvent")) join(arguments[0], arguments[1]);
            return null;
        });
        Object repository = get("LogManager", "getLoggerRepository", null);
        set("spi.LoggerRepository", "addHierarchyEventListener", repository, "spi.HierarchyEventListener", listener);
    }

    private boolean joinAll(Object logger) throws ReflectiveOperationException {
        List<?> appenders = listOf(get("Category", "getAllAppenders", logger));
        for (Object appender : appenders) join(logger, appender);
        return !appenders.isEmpty();
    }

    private void join(Object logger, Object appender) throws ReflectiveOperationException {
        if (appender == null || Proxy.isProxyClass(appender.getClass())) return;
        if (type("FileAppender").isInstance(appender) || type("ConsoleAppender").isInstance(appender)) {
            Object deny = type("varia.DenyAllFilter").getConstructor().newInstance();
            get("Appender", "clearFilters", appender);
            set("Appender", "addFilter", appender, "spi.Filter", deny);
        }
        add(logger, type("AppenderSkeleton").isInstance(appender) ? appender : null);
    }

    /** @param original the appender whose threshold applies, if any. */
    private void add(Object logger, Object original) throws ReflectiveOperationException {
        Method passes = type("AppenderSkeleton").getMethod("isAsSevereAsThreshold", type("Priority"));
        set("Category", "addAppender", logger, "Appender", proxy("Appender", (self, method, arguments) -> {
            if (!method.getName().equals("doAppend") || written.get() == arguments[0]) return null;
            Object level = get("spi.LoggingEvent", "getLevel", arguments[0]);
            if (original == null || (Boolean) passes.invoke(original, level)) write(level, arguments[0]);
            return null;
        }));
    }

    private void write(Object level, Object event) throws ReflectiveOperationException {
        written.set(event);
        Object thrown = get("spi.LoggingEvent", "getThrowableInformation", event);
        LogLine.write(
                level,
                (String) get("spi.LoggingEvent", "getLoggerName", event),
                get("spi.LoggingEvent", "getRenderedMessage", event),
                thrown == null ? null : (Throwable) get("spi.ThrowableInformation", "getThrowable", thrown));
    }
}
