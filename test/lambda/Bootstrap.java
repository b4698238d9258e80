import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;

/** Stands in for Lambda's Java runtime client: it calls the template's handler with each event, on the zip's class path. */
public final class Bootstrap {
    private static HttpURLConnection open(String path) throws Exception {
        String api = "http://" + System.getenv("AWS_LAMBDA_RUNTIME_API") + "/2018-06-01/runtime/invocation/";
        return (HttpURLConnection) URI.create(api + path).toURL().openConnection();
    }

    public static void main(String[] args) throws Exception {
        String[] handler = System.getenv("_HANDLER").split("::");
        Class<?> type = Class.forName(handler[0]);
        Object instance = type.getConstructor().newInstance();
        while (true) {
            HttpURLConnection next = open("next");
            ByteArrayOutputStream reply = new ByteArrayOutputStream();
            type.getMethod(handler[1], InputStream.class, OutputStream.class)
                    .invoke(instance, next.getInputStream(), reply);
            HttpURLConnection response = open(next.getHeaderField("lambda-runtime-aws-request-id") + "/response");
            response.setDoOutput(true);
            reply.writeTo(response.getOutputStream());
            response.getInputStream().close();
        }
    }
}
