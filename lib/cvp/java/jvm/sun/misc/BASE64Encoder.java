package sun.misc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Base64;

/** Java 8's encoder. It ends each full line of 76 characters, and does so as on Windows, where CVP runs. */
public class BASE64Encoder {
    private static final int BYTES_IN_LINE = 57;
    private static final String LINE_END = "\r\n";

    public BASE64Encoder() {}

    public String encode(byte[] bytes) {
        String lines = Base64.getMimeEncoder().encodeToString(bytes);
        return bytes.length > 0 && bytes.length % BYTES_IN_LINE == 0 ? lines + LINE_END : lines;
    }

    /** As {@link #encode}, but the last line is ended too. */
    public String encodeBuffer(byte[] bytes) {
        return bytes.length == 0 ? "" : Base64.getMimeEncoder().encodeToString(bytes) + LINE_END;
    }

    public void encode(byte[] bytes, OutputStream out) throws IOException {
        out.write(encode(bytes).getBytes(US_ASCII));
    }

    public void encode(InputStream in, OutputStream out) throws IOException {
        encode(in.readAllBytes(), out);
    }

    public void encodeBuffer(byte[] bytes, OutputStream out) throws IOException {
        out.write(encodeBuffer(bytes).getBytes(US_ASCII));
    }

    public void encodeBuffer(InputStream in, OutputStream out) throws IOException {
        encodeBuffer(in.readAllBytes(), out);
    }
}
