package offhook.runtime;

import com.audium.server.AudiumException;
import com.audium.server.global.ApplicationStartAPI;
import com.audium.server.proxy.StartApplicationInterface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One version of one application in this JVM: its classes, their instances, and its application data. */
public final class Application {
    private static final Map<String, Application> LOADED = new HashMap<>();
    private static boolean neighboursStarted;
    /** Offline, a start class was refused a connection, so application and global data may be incomplete. */
    private static volatile boolean startedOffline;

    public final String name;
    public final ClassLoader loader;
    /** The folder that a build wrote for it. */
    public final Path code;
    /** It holds live objects, such as connections, and so never leaves the JVM. */
    public final Map<String, Object> data = Collections.synchronizedMap(new HashMap<>());

    private final Path directory;
    private final Map<String, Object> instances = new HashMap<>();
    /** The start classes that have run, each with what it threw, or with null. */
    private final Map<String, Throwable> started = new HashMap<>();
    private final Object starting = new Object();

    private Application(String name, Path code) throws IOException {
        this.name = name;
        this.code = code;
        this.loader = new ApplicationLoader(code.resolve("classpath"));
        this.directory = ServerFolders.install(name, code);
    }

    /** @param named has the fields {@code application} and {@code code}, as a request does. */
    static Application of(Map<String, Object> named) throws IOException {
        String name = (String) named.get("application");
        String code = (String) named.get("code");
        synchronized (LOADED) {
            Application known = LOADED.get(code + name);
            if (known == null) LOADED.put(code + name, known = new Application(name, CodeStore.folderOf(code)));
            return known;
        }
    }

    /** A writable copy of the application's folder. */
    public Path directory() {
        return directory;
    }

    /** As on CVP, one instance of a class serves every call and every element that names it. */
    public <Kind> Kind instance(String className, Class<Kind> kind) throws ReflectiveOperationException {
        synchronized (instances) {
            Object known = instances.get(className);
            if (known == null) instances.put(className, known = create(className));
            return kind.cast(known);
        }
    }

    public Object create(String className) throws ReflectiveOperationException {
        var constructor = Class.forName(className, true, loader).getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    /** Runs the start classes that this JVM has not run. One whose failure cancels a deployment is tried until it works. */
    void start(List<Object> startClasses) {
        synchronized (starting) {
            for (Object item : startClasses) {
                String className = (String) Json.object(item).get("component");
                if (started.containsKey(className)) continue;
                Throwable failure = runStartClass(className);
                Invocation invocation = Invocation.current();
                boolean refused = invocation.refusedConnection;
                invocation.refusedConnection = false;
                startedOffline |= refused;
                if (failure != null && !refused && Boolean.TRUE.equals(Json.object(item).get("cancelsDeploy"))) {
                    throw new AudiumException("the start class " + className + " failed: " + failure, failure);
                }
                started.put(className, failure);
            }
        }
    }

    private Throwable runStartClass(String className) {
        try {
            ((StartApplicationInterface) create(className)).onStartApplication(new ApplicationStartAPI(this));
            return null;
        } catch (Exception | LinkageError failure) {
            System.err.println("the start class " + className + " failed");
            failure.printStackTrace();
            return failure;
        }
    }

    /** Reading data that a start class could not fetch counts as needing its backend. */
    public static void noteSharedDataRead() {
        if (startedOffline && Invocation.current() != null) Invocation.current().refusedConnection = true;
    }

    public Throwable failureOfStartClass(String className) {
        synchronized (starting) {
            return started.get(className);
        }
    }

    /**
     * A CVP server starts all of its applications, and some exist only to fill the global data. A JVM starts the others
     * when a component first looks for global data that is not there.
     */
    public static void startNeighbours(Application asking) {
        synchronized (LOADED) {
            if (neighboursStarted) return;
            neighboursStarted = true;
        }
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        for (Object item : listedApplications()) {
            Map<String, Object> listed = Json.object(item);
            if (asking.name.equals(listed.get("application"))) continue;
            try {
                Application neighbour = of(listed);
                thread.setContextClassLoader(neighbour.loader);
                neighbour.start(Json.list(listed.get("startClasses")));
            } catch (IOException | AudiumException failure) {
                System.err.println("the application " + listed.get("application") + " did not start: " + failure);
            } finally {
                thread.setContextClassLoader(own);
            }
        }
    }

    private static List<Object> listedApplications() {
        Path list = Path.of(System.getProperty("offhook.applications", CodeStore.PACKAGED + "/applications.json"));
        try {
            return Json.list(Files.exists(list) ? Json.parse(Files.readString(list)) : null);
        } catch (IOException failure) {
            throw new AudiumException("the list of applications cannot be read", failure);
        }
    }
}
