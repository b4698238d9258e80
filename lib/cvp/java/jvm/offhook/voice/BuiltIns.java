package offhook.voice;

import com.audium.server.voiceElement.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import offhook.runtime.Json;

/** What the engine's own elements and Say It Smart types declare. The build of this library writes the file from them. */
public final class BuiltIns {
    private static final Map<String, Object> ALL = load();

    private BuiltIns() {}

    private static Map<String, Object> load() {
        try (InputStream file = BuiltIns.class.getResourceAsStream("built-ins.json")) {
            return Json.object(Json.parse(new String(file.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** @param key an element's class, or a type's name. */
    public static Map<String, Object> named(String key) {
        return Json.object(ALL.get(key));
    }

    public static String text(String key, String field) {
        return (String) named(key).get(field);
    }

    public static String[] list(String key, String field) {
        return Json.list(named(key).get(field)).toArray(new String[0]);
    }

    /** All are optional here, since the engine's element checks them when it runs. */
    public static Setting[] settings(String className) {
        String[] names = list(className, "settings");
        Setting[] settings = new Setting[names.length];
        for (int index = 0; index < names.length; index++) {
            settings[index] = new Setting(names[index], names[index], "", false, false, true, Setting.STRING);
        }
        return settings;
    }
}
