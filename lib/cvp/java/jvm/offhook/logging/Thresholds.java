package offhook.logging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offhook.redirect.WindowsPaths;

/** The level of each logger, for our own log4j classes. Of a configuration, only the levels are read. */
public final class Thresholds {
    private static final List<String> ORDER = List.of("ALL", "TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL", "OFF");
    private static final Map<String, String> LEVELS = new ConcurrentHashMap<>();

    static {
        for (String name : List.of("log4j.properties", "log4j.xml", "log4j2.xml", "log4j2.properties")) {
            InputStream found = Thresholds.class.getClassLoader().getResourceAsStream(name);
            if (found != null) configure(() -> found);
        }
    }

    private Thresholds() {}

    public interface Source {
        InputStream open() throws IOException;
    }

    /** The name in capitals if it is a level's, and otherwise null. */
    public static String known(String level) {
        String name = level == null ? "" : level.trim().toUpperCase(Locale.ROOT);
        return ORDER.contains(name) ? name : null;
    }

    /** The root logger's name is empty. A null level makes a logger follow its parent. */
    public static void set(String logger, Object level) {
        if (level == null) LEVELS.remove(logger);
        else if (known(level.toString()) != null) LEVELS.put(logger, known(level.toString()));
    }

    public static String own(String logger) {
        return logger.isEmpty() ? effective(logger) : LEVELS.get(logger);
    }

    public static String effective(String logger) {
        String level = LEVELS.get(logger);
        if (level != null) return level;
        return logger.isEmpty() ? "INFO" : effective(logger.substring(0, Math.max(0, logger.lastIndexOf('.'))));
    }

    public static boolean allow(String logger, Object level) {
        return ORDER.indexOf(level.toString()) >= ORDER.indexOf(effective(logger));
    }

    public static void configure(String file) {
        configure(() -> Files.newInputStream(file.startsWith("file:") ? Path.of(URI.create(file)) : Path.of(WindowsPaths.translate(file))));
    }

    /** As in log4j, a configuration that cannot be read is reported and never thrown. */
    public static void configure(Source source) {
        try (InputStream stream = source.open()) {
            String text = new String(stream.readAllBytes(), ISO_8859_1);
            if (Pattern.compile("(?i)<(?:log4j:)?configuration\\b").matcher(text).find()) {
                configureFromXml(text.replaceAll("(?s)<!--.*?-->", ""));
                return;
            }
            Properties properties = new Properties();
            properties.load(new StringReader(text.replace("\\u", "/u")));
            configure(properties);
        } catch (IOException | RuntimeException failure) {
            LogLine.write("WARN", "log4j", "its configuration cannot be read, so the levels stay: " + failure, null);
        }
    }

    public static void configure(Properties properties) {
        for (String key : properties.stringPropertyNames()) {
            String logger = loggerOf(key, properties);
            if (logger != null) set(logger, properties.getProperty(key).split(",", -1)[0]);
        }
    }

    /** The logger whose level a property gives, if it gives one. */
    private static String loggerOf(String key, Properties properties) {
        if (key.matches("log4j\\.root(?:Logger|Category)|rootLogger(?:\\.level)?")) return "";
        if (key.matches("log4j\\.(?:logger|category)\\..+")) return key.split("\\.", 3)[2];
        return key.matches("logger\\.[^.]+(?:\\.level)?") ? properties.getProperty("logger." + key.split("\\.")[1] + ".name") : null;
    }

    private static void configureFromXml(String xml) {
        Matcher tag = Pattern.compile("(?i)<(?:async)?(root|logger|category|level|priority)\\b([^>]*)>").matcher(xml);
        String logger = "";
        while (tag.find()) {
            boolean isLevel = tag.group(1).matches("(?i)level|priority");
            if (!isLevel) logger = attribute(tag.group(2), "name");
            set(logger, attribute(tag.group(2), isLevel ? "value" : "level"));
        }
    }

    private static String attribute(String attributes, String name) {
        Matcher found = Pattern.compile("\\b" + name + "\\s*=\\s*[\"']([^\"']*)").matcher(attributes);
        return found.find() ? found.group(1) : "";
    }
}
