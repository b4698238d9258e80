package offhook.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;

/**
 * Stands where Lambda's runtime would, on a developer's machine. A request is a line of standard input: a number, a
 * space and JSON. Its reply is a line of standard output. The JVM ends when its input does, so it cannot outlive its stack.
 */
public final class LocalMain extends Thread {
    private static final PrintStream REPLIES = System.out;

    private final String line;

    private LocalMain(String line) {
        this.line = line;
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        System.setIn(InputStream.nullInputStream());
        System.setOut(System.err);
        for (String line = requests.readLine(); line != null; line = requests.readLine()) new LocalMain(line).start();
        Runtime.getRuntime().halt(0);
    }

    @Override
    public void run() {
        int space = line.indexOf(' ');
        String outcome = "ok";
        ByteArrayOutputStream response = new ByteArrayOutputStream();
        try {
            new Handler().handle(new ByteArrayInputStream(line.substring(space + 1).getBytes(UTF_8)), response);
        } catch (Throwable thrown) {
            outcome = thrown instanceof VirtualMachineError ? "fatal" : "failed";
            String type = thrown.getClass().getName();
            response.writeBytes(Json.write(Json.of("errorType", type, "errorMessage", thrown.getMessage())).getBytes(UTF_8));
        }
        synchronized (REPLIES) {
            // The reply starts a line of its own, whatever the JVM itself has printed.
            REPLIES.writeBytes(("\nreply " + line.substring(0, space) + " " + outcome + " ").getBytes(UTF_8));
            REPLIES.writeBytes(response.toByteArray());
            REPLIES.write('\n');
            REPLIES.flush();
        }
    }
}
