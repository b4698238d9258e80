package offhook.runtime;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Stream;

/** The folders that code expects of a CVP server. They are copies, since a function's own files are read-only. */
public final class ServerFolders {
    public static final Path SERVER = Path.of(System.getenv().getOrDefault("AUDIUM_HOME", "/tmp/cvp/VXMLServer"));

    private ServerFolders() {}

    /** Copies an application's files into place, and gives its folder. */
    static Path install(String application, Path code) throws IOException {
        Path folder = SERVER.resolve("applications").resolve(application);
        Files.createDirectories(folder.resolve("logs"));
        copy(code.resolve("files"), folder);
        copy(code.resolve("common"), SERVER.resolve("common"));
        return folder;
    }

    private static void copy(Path from, Path to) throws IOException {
        if (!Files.isDirectory(from)) return;
        try (Stream<Path> files = Files.walk(from)) {
            for (Iterator<Path> each = files.iterator(); each.hasNext(); ) {
                Path file = each.next();
                Path copy = to.resolve(from.relativize(file));
                if (Files.isDirectory(file)) Files.createDirectories(copy);
                else Files.copy(file, copy, REPLACE_EXISTING);
            }
        }
    }
}
