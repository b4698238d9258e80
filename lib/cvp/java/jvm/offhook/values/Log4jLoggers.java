package offhook.values;

/** A log4j logger in a stored object is kept by its name, since its fields lead to all of log4j's files and threads. */
final class Log4jLoggers {
    private Log4jLoggers() {}

    /** The class whose {@code getLogger} gives loggers of this type, or null if it is no logger. */
    static String managerOf(Class<?> type) {
        return switch (type.getName()) {
            case "org.apache.log4j.Logger", "org.apache.log4j.spi.RootLogger" -> "org.apache.log4j.LogManager";
            case "org.apache.logging.log4j.core.Logger",
                    "org.apache.logging.log4j.core.async.AsyncLogger",
                    "org.apache.logging.log4j.simple.SimpleLogger" -> "org.apache.logging.log4j.LogManager";
            default -> null;
        };
    }

    static String nameOf(Object logger) {
        try {
            return (String) logger.getClass().getMethod("getName").invoke(logger);
        } catch (ReflectiveOperationException failure) {
            throw new Unstorable(logger.getClass());
        }
    }

    static Object named(Class<?> type, String name) throws ReflectiveOperationException {
        ClassLoader loader = type.getClassLoader();
        Class<?> manager = Class.forName(managerOf(type), true, loader);
        if (manager.getName().startsWith("org.apache.log4j.")) return manager.getMethod("getLogger", String.class).invoke(null, name);
        // Log4j 2 keeps a configuration for each class loader, and would otherwise go by this class's.
        Object context = manager.getMethod("getContext", ClassLoader.class, boolean.class).invoke(null, loader, false);
        return context.getClass().getMethod("getLogger", String.class).invoke(context, name);
    }
}
