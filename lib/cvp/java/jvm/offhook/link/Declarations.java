package offhook.link;

import com.audium.server.voiceElement.Dependency;
import com.audium.server.voiceElement.ElementBase;
import com.audium.server.voiceElement.ElementInterface;
import com.audium.server.voiceElement.ExitState;
import com.audium.server.voiceElement.Setting;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import offhook.runtime.Application;
import offhook.runtime.Json;

/** What a configurable element tells Call Studio of its exits and settings. */
final class Declarations {
    private static final Map<Integer, String> TYPES = Map.of(Setting.INT, "integer", Setting.FLOAT, "float", Setting.BOOLEAN, "boolean");

    private Declarations() {}

    /** Studio asks only the classes that carry its marker, so no other is initialised here. */
    static void describe(Application application, Class<?> type, Map<String, Object> description) throws ReflectiveOperationException {
        if (!ElementInterface.class.isAssignableFrom(type) || !ElementBase.class.isAssignableFrom(type)) return;
        ElementBase element = application.instance(type.getName(), ElementBase.class);
        description.put("description", element.getDescription());
        List<String> exits = present(element.getExitStates()).stream().map(ExitState::getRealName).distinct().toList();
        // A preset whose number is unknown has no name, and a list with a gap in it would only raise false alarms.
        if (!exits.isEmpty() && exits.stream().allMatch(Declarations::isName)) description.put("exits", exits);
        Setting[] declared = element.getSettings();
        if (declared == null) return;
        Map<String, Object> settings = new LinkedHashMap<>();
        for (Setting setting : present(declared)) {
            if (isName(setting.getRealName())) settings.put(setting.getRealName(), describe(setting));
            else description.put("moreSettings", true);
        }
        description.put("settings", settings);
    }

    private static boolean isName(String name) {
        return name != null && !name.isEmpty();
    }

    private static <Item> List<Item> present(Item[] items) {
        return items == null ? List.of() : Arrays.stream(items).filter(Objects::nonNull).toList();
    }

    /** A Setting of setting.ts. It has no default, since Studio writes a default into the flow and the server applies none. */
    private static Map<String, Object> describe(Setting setting) {
        List<String> values = present(setting.getEnumValues());
        List<Object> when = present(setting.getDependencies()).stream().map(Declarations::describe).toList();
        return Json.of(
                "type", values.isEmpty() ? TYPES.getOrDefault(setting.getType(), "textField") : "choice",
                "values", values.isEmpty() ? null : values,
                "min", decimal(setting.getMinimum()),
                "max", decimal(setting.getMaximum()),
                "optional", !setting.isRequired(),
                "repeatable", !setting.isSingle(),
                "substitution", setting.isSubstitutionAllowed(),
                "when", when.isEmpty() ? null : when);
    }

    /** A float goes by its text, since 0.1f is a little more than 0.1. */
    private static Double decimal(Number bound) {
        return bound == null ? null : Double.valueOf(bound.toString());
    }

    private static Object describe(Dependency dependency) {
        Map<String, Object> all = new LinkedHashMap<>();
        for (Dependency.Condition one : dependency.conditions()) {
            String value = String.valueOf(one.value());
            all.put(String.valueOf(one.setting()), one.relationship() == Dependency.EQUAL ? value : Json.of("not", value));
        }
        return all;
    }
}
