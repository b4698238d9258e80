package offhook.loggers;

import com.audium.server.global.LoggerApplicationAPI;
import com.audium.server.global.LoggerGlobalAPI;
import com.audium.server.logger.ApplicationLoggerBase;
import com.audium.server.logger.GlobalLoggerBase;
import com.audium.server.logger.LoggerBase;
import com.audium.server.logger.events.ApplicationEvent;
import com.audium.server.logger.events.GlobalEvent;
import com.audium.server.logger.events.LoggerEvent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Application;
import offhook.runtime.Invocation;
import offhook.runtime.ServerFolders;

/** One named instance of a logger class. Each JVM initializes its own before the first event that it is sent. */
public final class LoggerInstance {
    private static final Map<List<Object>, LoggerInstance> INSTANCES = new HashMap<>();

    private final Application application;
    private LoggerBase logger;
    private LogFiles files;

    private LoggerInstance(Application application) {
        this.application = application;
    }

    /** The instance that the request names. Hold its lock while using it. */
    public static synchronized LoggerInstance of(Invocation invocation) {
        List<Object> key = List.of(invocation.application(), invocation.className(), invocation.input.get("name"), invocation.input.getOrDefault("config", ""));
        return INSTANCES.computeIfAbsent(key, absent -> new LoggerInstance(invocation.application()));
    }

    public void initialize(Invocation invocation) throws ReflectiveOperationException, IOException {
        if (logger != null) return;
        LoggerBase made = invocation.fresh(LoggerBase.class);
        String name = (String) invocation.input.get("name");
        Path owner = made instanceof GlobalLoggerBase ? ServerFolders.SERVER : application.directory();
        Path directory = owner.resolve("logs").resolve(name.replaceAll("[/\\\\]|^\\.+$", "_"));
        if (files == null) files = new LogFiles(directory);
        made.installedAs(application.name, name, directory);
        File config = null;
        if (invocation.input.get("config") instanceof String text) {
            String suffix = text.startsWith("<") ? ".xml" : ".properties";
            config = Files.writeString(Files.createTempFile(application.directory(), "logger", suffix), text).toFile();
        }
        if (made instanceof GlobalLoggerBase global) global.initialize(config, new LoggerGlobalAPI(application));
        else ((ApplicationLoggerBase) made).initialize(config, new LoggerApplicationAPI(application));
        logger = made;
        for (Object id : wanted()) {
            if (kinds().stream().noneMatch(kind -> kind.isAskedForBy(id))) {
                System.err.println("the logger " + name + " listens for the event \"" + id + "\", which Offhook never sends it");
            }
        }
    }

    private List<EventKind> kinds() {
        return logger instanceof GlobalLoggerBase ? EventKind.GLOBAL : EventKind.APPLICATION;
    }

    private Collection<?> wanted() {
        Collection<?> ids = logger.getEventsListeningFor();
        return ids == null ? List.of() : ids;
    }

    /** The engine's types of event that the logger listens for. */
    public List<String> wantedTypes() {
        List<String> types = new ArrayList<>();
        for (EventKind kind : kinds()) if (kind.idAmong(wanted()) != null) types.addAll(kind.types());
        return types;
    }

    public void log(Map<String, Object> fields, Invocation invocation) {
        for (EventKind kind : kinds()) {
            String id = kind.types().contains(fields.get("type")) ? kind.idAmong(wanted()) : null;
            if (id != null) log(kind.make().apply(new LoggerEvent.Facts(id, fields, invocation)));
        }
    }

    private void log(LoggerEvent event) {
        if (logger instanceof GlobalLoggerBase global) {
            global.doPreLogActivity((GlobalEvent) event);
            global.log((GlobalEvent) event);
            global.doPostLogActivity((GlobalEvent) event);
        } else if (logger instanceof ApplicationLoggerBase own) {
            own.doPreLogActivity((ApplicationEvent) event);
            own.log((ApplicationEvent) event);
            own.doPostLogActivity((ApplicationEvent) event);
        }
    }

    public void destroy() {
        LoggerBase ending = logger;
        logger = null;
        if (ending instanceof GlobalLoggerBase global) global.destroy(new LoggerGlobalAPI(application));
        else if (ending instanceof ApplicationLoggerBase own) own.destroy(new LoggerApplicationAPI(application));
    }

    /** What the files in its folder have gained, by their names. */
    public Map<String, Object> written() throws IOException {
        return files == null ? Map.of() : files.gained();
    }
}
