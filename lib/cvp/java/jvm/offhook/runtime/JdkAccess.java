package offhook.runtime;

import java.lang.reflect.Method;

/**
 * Opens the JDK's packages to all code, as they were until Java 16. Libraries of that time reflect on the JDK and call its
 * inner XML classes, and stored values need parts of collections that no method shows.
 */
final class JdkAccess {
    private static boolean opened;

    private JdkAccess() {}

    /** The JVM must have been started with java.lang open. An option for each package would not fit Lambda's environment. */
    static synchronized void open() throws ReflectiveOperationException {
        if (opened) return;
        Method open = Module.class.getDeclaredMethod("implAddOpensToAllUnnamed", String.class);
        open.setAccessible(true);
        for (Module module : ModuleLayer.boot().modules()) {
            if (!module.getName().startsWith("java.") || module.getName().equals("java.desktop")) continue;
            for (String name : module.getPackages()) open.invoke(module, name);
        }
        opened = true;
    }
}
