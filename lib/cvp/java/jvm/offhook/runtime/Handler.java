package offhook.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/** The entry point of the java function. Lambda accepts a plain method on two streams, so no AWS library is needed. */
public final class Handler {
    public Handler() {}

    public void handle(InputStream request, OutputStream response) throws IOException, InterruptedException {
        Map<String, Object> reply = Dispatcher.reply(new String(request.readAllBytes(), UTF_8));
        // Lambda's runtime reports a VirtualMachineError and then exits, so the next request gets a new JVM.
        if (reply.containsKey("spent")) throw new InternalError(Json.write(reply));
        response.write(Json.write(reply).getBytes(UTF_8));
    }
}
