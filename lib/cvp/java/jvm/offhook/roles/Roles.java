package offhook.roles;

import java.util.List;
import offhook.link.Link;
import offhook.runtime.Role;

/** Every kind of component, by the engine's name for it. A role's class is loaded only when it is first needed. */
public final class Roles {
    public static final List<String> NAMES =
            List.of("action", "decision", "voice", "say", "hotevent", "config", "callStart", "callEnd", "appStart", "appEnd", "logger", "errorNotification");

    private Roles() {}

    public static Role named(String name) {
        return switch (name) {
            case "action" -> new Action();
            case "decision" -> new Decision();
            case "voice" -> new Voice();
            case "say" -> new Say();
            case "hotevent" -> new Hotevent();
            case "config" -> new DynamicConfig();
            case "callStart" -> new CallStart();
            case "callEnd" -> new CallEnd();
            case "appStart" -> new AppStart();
            case "appEnd" -> new AppEnd();
            case "logger" -> new Logging();
            case "errorNotification" -> new ErrorNotification();
            case "script" -> new Script();
            case "link" -> new Link();
            default -> throw new IllegalArgumentException("this Java runtime has no role " + name);
        };
    }
}
