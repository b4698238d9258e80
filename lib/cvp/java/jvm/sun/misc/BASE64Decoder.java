package sun.misc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;

/** Java 8's decoder. That one made arbitrary bytes of text that is not Base64, where this one throws. */
public class BASE64Decoder {
    public BASE64Decoder() {}

    public byte[] decodeBuffer(String text) throws IOException {
        try {
            return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
        } catch (IllegalArgumentException malformed) {
            throw new IOException("the text is not Base64", malformed);
        }
    }

    public byte[] decodeBuffer(InputStream in) throws IOException {
        return decodeBuffer(new String(in.readAllBytes(), US_ASCII));
    }

    public void decodeBuffer(InputStream in, OutputStream out) throws IOException {
        out.write(decodeBuffer(in));
    }

    public ByteBuffer decodeBufferToByteBuffer(String text) throws IOException {
        return ByteBuffer.wrap(decodeBuffer(text));
    }
}
