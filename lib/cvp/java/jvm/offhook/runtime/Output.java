package offhook.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** Standard output and error, on their way to the function's log with the call's secrets masked. */
public final class Output extends OutputStream {
    private static final PrintStream LOG = System.out;
    private static final String MASK = "*****";
    /** As in the engine, a shorter secret is masked only where it is the whole line. */
    private static final int DISTINCTIVE_LENGTH = 3;
    /** Each thread has a line of its own, so that a secret is masked even if it is printed in pieces. */
    private static final ThreadLocal<ByteArrayOutputStream> LINE = new ThreadLocal<>();

    private static boolean captured;
    private static volatile Invocation latest;

    private Output() {}

    static synchronized void capture() {
        latest = Invocation.current();
        if (captured) return;
        captured = true;
        PrintStream stream = new PrintStream(new Output(), false, UTF_8);
        System.setOut(stream);
        System.setErr(stream);
    }

    /** Writes what this thread printed without ending the line. */
    static void flushLine() {
        ByteArrayOutputStream line = LINE.get();
        if (line == null) return;
        LINE.remove();
        Invocation invocation = Invocation.current() == null ? latest : Invocation.current();
        String text = masked(line.toString(UTF_8).stripTrailing(), invocation).replace('\r', ' ');
        // The prefix also keeps a printed line from passing for a metric or for a line of the activity log.
        LOG.writeBytes(("[java " + invocation.request.get("application") + "] " + text + "\n").getBytes(UTF_8));
        LOG.flush();
    }

    /** A thread of a pool belongs to the call that started it, and may now be working for the latest one. */
    private static String masked(String text, Invocation invocation) {
        List<Object> secrets = new ArrayList<>(Json.list(invocation.request.get("secrets")));
        if (latest != invocation) secrets.addAll(Json.list(latest.request.get("secrets")));
        if (secrets.size() > 1) secrets.sort((first, second) -> second.toString().length() - first.toString().length());
        for (Object item : secrets) {
            String secret = (String) item;
            if (secret.length() >= DISTINCTIVE_LENGTH || text.equals(secret)) text = text.replace(secret, MASK);
        }
        return text;
    }

    @Override
    public void write(int next) {
        if (LINE.get() == null) LINE.set(new ByteArrayOutputStream());
        if (next == '\n') flushLine();
        else LINE.get().write(next);
    }
}
