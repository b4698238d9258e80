package offhook.redirect;

import static offhook.redirect.WindowsPaths.forWriting;
import static offhook.redirect.WindowsPaths.translate;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.logging.FileHandler;
import javax.xml.parsers.DocumentBuilder;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** Stands in for the JDK's constructors and methods that take a path as text. */
public final class Opening {
    private Opening() {}

    public static File file(String path) {
        return new File(translate(path));
    }

    public static File file(String parent, String child) {
        return file(new File(parent, child).getPath());
    }

    public static File file(File parent, String child) {
        return file(new File(parent, child).getPath());
    }

    public static Path path(String first, String... more) {
        return Path.of(translate(first.isEmpty() || more.length == 0 ? Path.of(first, more).toString() : first + "/" + String.join("/", more)));
    }

    /** The text is meant to be a URI, but the parser takes a path too. */
    public static Document parse(DocumentBuilder builder, String uri) throws IOException, SAXException {
        return uri == null || uri.matches("(?s)\\w{2,}:.*") ? builder.parse(uri) : builder.parse(file(uri));
    }

    public static FileInputStream input(String path) throws IOException {
        return new FileInputStream(translate(path));
    }

    public static FileOutputStream output(String path) throws IOException {
        return new FileOutputStream(forWriting(path));
    }

    public static FileOutputStream output(String path, boolean append) throws IOException {
        return new FileOutputStream(forWriting(path), append);
    }

    public static FileReader reader(String path) throws IOException {
        return new FileReader(translate(path));
    }

    public static FileReader reader(String path, Charset charset) throws IOException {
        return new FileReader(translate(path), charset);
    }

    public static FileWriter writer(String path) throws IOException {
        return new FileWriter(forWriting(path));
    }

    public static FileWriter writer(String path, boolean append) throws IOException {
        return new FileWriter(forWriting(path), append);
    }

    public static FileWriter writer(String path, Charset charset) throws IOException {
        return new FileWriter(forWriting(path), charset);
    }

    public static FileWriter writer(String path, Charset charset, boolean append) throws IOException {
        return new FileWriter(forWriting(path), charset, append);
    }

    public static RandomAccessFile randomAccess(String path, String mode) throws IOException {
        return new RandomAccessFile("r".equals(mode) ? translate(path) : forWriting(path), mode);
    }

    public static PrintWriter printWriter(String path) throws IOException {
        return new PrintWriter(forWriting(path));
    }

    public static PrintWriter printWriter(String path, String charset) throws IOException {
        return new PrintWriter(forWriting(path), charset);
    }

    public static PrintWriter printWriter(String path, Charset charset) throws IOException {
        return new PrintWriter(forWriting(path), charset);
    }

    public static PrintStream printStream(String path) throws IOException {
        return new PrintStream(forWriting(path));
    }

    public static PrintStream printStream(String path, String charset) throws IOException {
        return new PrintStream(forWriting(path), charset);
    }

    public static PrintStream printStream(String path, Charset charset) throws IOException {
        return new PrintStream(forWriting(path), charset);
    }

    public static FileHandler logHandler(String path) throws IOException {
        return new FileHandler(forWriting(path));
    }

    public static FileHandler logHandler(String path, boolean append) throws IOException {
        return new FileHandler(forWriting(path), append);
    }

    public static FileHandler logHandler(String path, int limit, int count) throws IOException {
        return new FileHandler(forWriting(path), limit, count);
    }

    public static FileHandler logHandler(String path, int limit, int count, boolean append) throws IOException {
        return new FileHandler(forWriting(path), limit, count, append);
    }

    public static FileHandler logHandler(String path, long limit, int count, boolean append) throws IOException {
        return new FileHandler(forWriting(path), limit, count, append);
    }
}
