package offhook.loggers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A logger's folder goes when its JVM does, so the lines that its files gain are handed to the engine. */
final class LogFiles {
    /** A reply must fit Lambda's limit. The rest goes with the next one. */
    private static final int MOST_BYTES = 1 << 20;

    private final Path directory;
    /** By the file system's own key, so that a file that is rotated to another name is not sent again. */
    private Map<Object, Long> sent = new HashMap<>();

    LogFiles(Path directory) throws IOException {
        this.directory = Files.createDirectories(directory);
        for (Path file : files()) sent.put(keyOf(file), Files.size(file));
    }

    private Iterable<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(directory)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static Object keyOf(Path file) throws IOException {
        return Objects.requireNonNullElse(Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
    }

    /** The new text of each file, by its name. */
    Map<String, Object> gained() throws IOException {
        Map<String, Object> gained = new LinkedHashMap<>();
        Map<Object, Long> now = new HashMap<>();
        int room = MOST_BYTES;
        for (Path file : files()) {
            try (RandomAccessFile opened = new RandomAccessFile(file.toFile(), "r")) {
                long from = sent.getOrDefault(keyOf(file), 0L);
                if (from > opened.length()) from = 0;
                byte[] bytes = new byte[(int) Math.min(room, opened.length() - from)];
                opened.seek(from);
                opened.readFully(bytes);
                room -= bytes.length;
                now.put(keyOf(file), from + bytes.length);
                if (bytes.length > 0) gained.put(directory.relativize(file).toString().replaceAll("[/\\\\]", "_"), new String(bytes, UTF_8));
            }
        }
        sent = now;
        return gained;
    }
}
