package offhook.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Reads one object with the function's role. AWS's SDK would add megabytes, and could clash with a user's own copy. */
final class S3 {
    private static final int TIMEOUT_MS = 5000;
    private static final String PAYLOAD = "UNSIGNED-PAYLOAD";
    private static final String REGION = System.getenv("AWS_REGION");

    private S3() {}

    static InputStream get(String bucket, String key) throws IOException {
        String path = URLEncoder.encode(bucket + "/" + key, UTF_8).replace("%2F", "/").replace("+", "%20");
        URI address = URI.create(endpoint() + "/" + path);
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setConnectTimeout(TIMEOUT_MS);
        connection.setReadTimeout(TIMEOUT_MS);
        try {
            signedHeaders(address).forEach(connection::setRequestProperty);
        } catch (GeneralSecurityException failure) {
            throw new IOException("the request for " + key + " could not be signed", failure);
        }
        int status = connection.getResponseCode();
        if (status != 200) throw new IOException("S3 answered " + status + " for " + key + " in " + bucket);
        return connection.getInputStream();
    }

    private static String endpoint() {
        Map<String, String> env = System.getenv();
        String own = "https://s3." + REGION + (REGION.startsWith("cn-") ? ".amazonaws.com.cn" : ".amazonaws.com");
        return env.getOrDefault("AWS_ENDPOINT_URL_S3", env.getOrDefault("AWS_ENDPOINT_URL", own));
    }

    /** Signature Version 4. */
    private static Map<String, String> signedHeaders(URI address) throws GeneralSecurityException {
        String time = DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'").format(ZonedDateTime.now(ZoneOffset.UTC));
        Map<String, String> headers =
                new TreeMap<>(Map.of("host", address.getAuthority(), "x-amz-content-sha256", PAYLOAD, "x-amz-date", time));
        String token = System.getenv("AWS_SESSION_TOKEN");
        if (token != null) headers.put("x-amz-security-token", token);
        String names = String.join(";", headers.keySet());
        StringBuilder request = new StringBuilder("GET\n" + address.getRawPath() + "\n\n");
        headers.forEach((name, value) -> request.append(name + ":" + value + "\n"));
        request.append("\n" + names + "\n" + PAYLOAD);

        String scope = time.substring(0, 8) + "/" + REGION + "/s3/aws4_request";
        byte[] key = ("AWS4" + System.getenv("AWS_SECRET_ACCESS_KEY")).getBytes(UTF_8);
        for (String part : scope.split("/")) key = hmac(key, part);
        HexFormat hex = HexFormat.of();
        String digest = hex.formatHex(MessageDigest.getInstance("SHA-256").digest(request.toString().getBytes(UTF_8)));
        String signature = hex.formatHex(hmac(key, String.join("\n", "AWS4-HMAC-SHA256", time, scope, digest)));
        String credential = System.getenv("AWS_ACCESS_KEY_ID") + "/" + scope;
        headers.put(
                "authorization",
                "AWS4-HMAC-SHA256 Credential=" + credential + ", SignedHeaders=" + names + ", Signature=" + signature);
        return headers;
    }

    private static byte[] hmac(byte[] key, String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(text.getBytes(UTF_8));
    }
}
