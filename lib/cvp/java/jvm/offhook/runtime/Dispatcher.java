package offhook.runtime;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import offhook.roles.Roles;

/** Turns a request into a reply. The component runs on a thread of its own, so that a reply goes out even if it never ends. */
final class Dispatcher implements Callable<Map<String, Object>> {
    private static final long STACK_BYTES = 8 << 20;
    private static final long GRACE_MS = 100;

    private final Invocation invocation;
    /** Whichever sets this first decides whether the component runs: its thread, or the reply that gives up on it. */
    private final AtomicBoolean settled = new AtomicBoolean();

    private Dispatcher(Invocation invocation) {
        this.invocation = invocation;
    }

    static Map<String, Object> reply(String request) throws InterruptedException {
        Invocation invocation = new Invocation(Json.object(Json.parse(request)));
        if ("ping".equals(invocation.request.get("role"))) return Json.of("result", System.getProperty("java.version"));
        long timeoutMs = ((Number) invocation.request.get("timeoutMs")).longValue();
        Dispatcher dispatcher = new Dispatcher(invocation);
        FutureTask<Map<String, Object>> task = new FutureTask<>(dispatcher);
        Thread thread = new Thread(null, task, "component", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(timeoutMs, TimeUnit.MILLISECONDS);
        } catch (ExecutionException failed) {
            return failure(failed.getCause());
        } catch (TimeoutException late) {
            if (dispatcher.settled.getAndSet(true)) return abandon(thread, timeoutMs);
            // Start classes are left to finish, since one that was interrupted would leave later calls without its data.
            return Json.of("error", timeout(thread, "the application was still starting after " + timeoutMs + " ms"));
        }
    }

    private static Map<String, Object> failure(Throwable thrown) {
        // Whatever filled the heap may still be held by a static field.
        return Json.of("error", Failures.describe(thrown), "spent", thrown instanceof OutOfMemoryError ? true : null);
    }

    private static Map<String, Object> timeout(Thread thread, String message) {
        Throwable late = new TimeoutException(message);
        late.setStackTrace(thread.getStackTrace());
        Map<String, Object> error = Failures.describe(late);
        error.put("name", "TimeoutError");
        return error;
    }

    /** A thread that waits for a backend does no harm. One that still computes can only be stopped with its JVM. */
    private static Map<String, Object> abandon(Thread thread, long timeoutMs) throws InterruptedException {
        Map<String, Object> error = timeout(thread, "it did not finish within " + timeoutMs + " ms");
        thread.interrupt();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        @SuppressWarnings("deprecation")
        long id = thread.getId();
        thread.join(GRACE_MS / 4);
        long before = threads.getThreadCpuTime(id);
        thread.join(GRACE_MS);
        boolean computes = thread.isAlive() && threads.getThreadCpuTime(id) > before;
        return Json.of("error", error, "spent", computes ? true : null);
    }

    @Override
    public Map<String, Object> call() throws Exception {
        invocation.bindToThread();
        JdkAccess.open();
        Output.capture();
        if (Boolean.TRUE.equals(invocation.request.get("offline"))) Offline.seal();
        DefaultZone.enter((String) invocation.request.get("timeZone"));
        try {
            Application application = Application.of(invocation.request);
            Thread.currentThread().setContextClassLoader(application.loader);
            invocation.open(application);
            return run(Roles.named((String) invocation.request.get("role")));
        } finally {
            DefaultZone.leave();
            Output.flushLine();
        }
    }

    /** What a component changed before it threw still counts, as on CVP. */
    private Map<String, Object> run(Role role) {
        Map<String, Object> reply;
        try {
            invocation.application().start(Json.list(invocation.request.get("startClasses")));
            if (settled.getAndSet(true)) return Json.of();
            reply = Json.of("result", role.run(invocation));
        } catch (Throwable thrown) {
            reply = failure(thrown);
        }
        // Lambda logs the last reply of a JVM that ends, so that one must hold nothing of the call.
        if (reply.containsKey("spent")) return reply;
        if (invocation.questionReply() != null) return invocation.questionReply();
        invocation.store().close();
        reply.put("session", invocation.session().changes());
        reply.put("changes", invocation.changes());
        if (invocation.refusedConnection) reply.put("refusedConnection", true);
        if (Offline.isSealed()) reply.put("reads", invocation.reads());
        Throwable unstorable = invocation.store().failure();
        if (unstorable != null) reply.putIfAbsent("error", Failures.describe(unstorable));
        return reply;
    }
}
