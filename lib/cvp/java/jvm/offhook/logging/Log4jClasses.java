package offhook.logging;

import java.net.URLClassLoader;

/**
 * Chooses between an application's own log4j and ours. Either is defined by the application's class loader, so that its
 * levels are the application's alone, and the two are never mixed.
 */
public final class Log4jClasses {
    private final boolean ownVersion1;
    private final boolean ownVersion2;
    private final boolean hasHierarchy;

    public Log4jClasses(URLClassLoader loader) {
        ownVersion2 = has(loader, "org/apache/logging/log4j/LogManager");
        // Version 2's bridge for version 1 works only beside version 2 itself.
        boolean bridge = has(loader, "org/apache/log4j/layout/Log4j1XmlLayout");
        ownVersion1 = bridge ? ownVersion2 : has(loader, "org/apache/log4j/Logger");
        hasHierarchy = ownVersion1 && !bridge && has(loader, "org/apache/log4j/Hierarchy");
    }

    private static boolean has(URLClassLoader loader, String path) {
        return loader.findResource(path + ".class") != null;
    }

    /** Whether only the application's jars may supply the class. */
    public boolean isApplications(String name) {
        return ownVersion1 && name.startsWith("org.apache.log4j.") || ownVersion2 && name.startsWith("org.apache.logging.log4j.");
    }

    /** Whether the application is given a copy of its own of our class, if we have one of this name. */
    public boolean isCopied(String name) {
        return name.startsWith("org.apache.log4j.") || name.startsWith("org.apache.logging.log4j.")
                || name.startsWith("offhook.logging.Thresholds") || name.equals("offhook.logging.Log4j2Output");
    }

    /** Sends the events of the application's own log4j to standard output. */
    public void redirect(ClassLoader loader) {
        if (hasHierarchy) Log4j1Output.attach(loader);
        if (!ownVersion2) return;
        System.setProperty("log4j.ReliabilityStrategy", "offhook.logging.Log4j2Output");
        // With no configuration, or with the API's jar alone, log4j writes to the console itself, but only errors.
        System.setProperty("org.apache.logging.log4j.level", "INFO");
        System.setProperty("org.apache.logging.log4j.simplelog.level", "INFO");
    }
}
