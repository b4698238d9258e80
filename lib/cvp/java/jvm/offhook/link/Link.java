package offhook.link;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import offhook.roles.Roles;
import offhook.runtime.Failures;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.runtime.Offline;
import offhook.runtime.Role;

/** The request of a build, which links and describes an application's components. link.ts has its input and result. */
public final class Link implements Role {
    private static final int PATIENCE_SECONDS = 15;

    public Link() {}

    @Override
    public boolean takes(Class<?> type) {
        return false;
    }

    @Override
    public Object run(Invocation invocation) throws Exception {
        if (!Offline.isSealed()) throw new IllegalStateException("classes are described only in a JVM that is offline");
        // What constructors print is no part of a report.
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(System.out);
        ClassPath classes = new ClassPath(invocation.application());
        Checks checks = new Checks(classes);
        Map<String, Object> linked = new LinkedHashMap<>();
        for (String name : componentsWanted(invocation, classes)) linked.put(name.replace('/', '.'), link(invocation, classes, checks, name));
        return linked;
    }

    private static Set<String> componentsWanted(Invocation invocation, ClassPath classes) {
        Set<String> wanted = new LinkedHashSet<>();
        for (Object named : Json.list(invocation.input.get("named"))) {
            String name = ((String) named).replace('.', '/');
            if (classes.has(name) || classes.isWithheld(name)) wanted.add(name);
        }
        List<Object> everyOf = Json.list(invocation.input.get("everyOf"));
        for (String name : everyOf.isEmpty() ? List.<String>of() : classes.ownClasses()) {
            if (classes.lineage(name).stream().noneMatch(classes::isApi)) continue;
            Class<?> type = load(classes, name);
            boolean mayServe = type == null
                    ? everyOf.size() > 1 || classes.lineage(name).stream().anyMatch(parent -> parent.contains("/sayitsmart/"))
                    : canBeCreated(classes, type) && !Collections.disjoint(rolesOf(type), everyOf);
            if (mayServe) wanted.add(name);
        }
        return wanted;
    }

    /** Null if it does not load. Linking says why. */
    private static Class<?> load(ClassPath classes, String name) {
        try {
            return Class.forName(name.replace('/', '.'), false, classes.loader);
        } catch (ClassNotFoundException | LinkageError failure) {
            return null;
        }
    }

    private static boolean canBeCreated(ClassPath classes, Class<?> type) {
        return !Modifier.isAbstract(type.getModifiers()) && classes.resolve(type.getName().replace('.', '/'), "<init>", "()V") != null;
    }

    private static List<String> rolesOf(Class<?> type) {
        return Roles.NAMES.stream().filter(role -> Roles.named(role).takes(type)).toList();
    }

    private static Map<String, Object> link(Invocation invocation, ClassPath classes, Checks checks, String name) throws InterruptedException {
        Reach reach = new Reach(classes, checks, name);
        Set<Finding> findings = reach.findings;
        Finding ofItself = checks.ofLoading(name);
        findings.add(ofItself);
        for (String met : reach.classes()) findings.add(checks.ofLoading(met));
        Class<?> type = load(classes, name);
        Map<String, Object> description = Json.of("roles", type == null ? null : rolesOf(type), "backend", reach.backend ? true : null);
        if (reach.users) description.put("users", true);
        if (ofItself == null) {
            if (rolesOf(type).isEmpty()) findings.add(new Finding("stranger", name, null, name));
            else if (canBeCreated(classes, type)) findings.add(askForDescription(invocation, type, description));
            else findings.add(new Finding("unloadable", name, "it is abstract, or has no constructor without arguments", name));
        }
        findings.remove(null);
        List<Object> listed = new ArrayList<>();
        for (Finding finding : findings) {
            listed.add(Json.of(
                    "kind", finding.kind(),
                    "subject", finding.kind().equals("path") ? finding.subject() : finding.subject().replace('/', '.'),
                    "detail", finding.detail(),
                    "in", finding.in().replace('/', '.'),
                    "inLibrary", classes.isInLibrary(finding.in()) ? true : null));
        }
        return Json.of("description", description, "findings", listed);
    }

    /** This runs the class's own code, which may throw or never return. */
    private static Finding askForDescription(Invocation invocation, Class<?> type, Map<String, Object> description) throws InterruptedException {
        Map<String, Object> told = Collections.synchronizedMap(new LinkedHashMap<>(description));
        FutureTask<Void> task = new FutureTask<>(() -> {
            Declarations.describe(invocation.application(), type, told);
            for (String role : rolesOf(type)) Roles.named(role).describe(invocation, type, told);
            return null;
        });
        Thread thread = new Thread(task, "describe " + type.getName());
        thread.setDaemon(true);
        thread.start();
        String name = type.getName().replace('.', '/');
        try {
            task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            description.putAll(told);
            return null;
        } catch (ExecutionException failed) {
            boolean ofLinking = failed.getCause() instanceof IncompatibleClassChangeError || failed.getCause() instanceof NoClassDefFoundError;
            Map<String, Object> error = Failures.describe(failed.getCause());
            String message = (String) error.get("message");
            String cause = message.startsWith((String) error.get("name")) ? message : error.get("name") + ": " + message;
            return new Finding(ofLinking ? "unlinked" : "undescribed", name, cause, name);
        } catch (TimeoutException late) {
            thread.interrupt();
            return new Finding("late", name, PATIENCE_SECONDS + " seconds", name);
        }
    }
}
