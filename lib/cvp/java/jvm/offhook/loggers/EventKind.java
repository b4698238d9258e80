package offhook.loggers;

import com.audium.server.logger.events.*;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * One class of event.
 *
 * @param types the engine's types of event that it stands for.
 * @param ids its own id, and then any by which a logger asks for it among others.
 */
record EventKind(List<String> types, Function<LoggerEvent.Facts, LoggerEvent> make, List<String> ids) implements IEventIDs {
    static final List<EventKind> APPLICATION = List.of(
            of("start", StartEvent::new, START_EVENT_ID),
            of("end", EndEvent::new, END_EVENT_ID),
            of("elementEnter", ElementEnterEvent::new, ELEMENT_ENTER_EVENT_ID),
            of("elementExit", ElementExitEvent::new, ELEMENT_EXIT_EVENT_ID),
            of("elementData", ElementDataEvent::new, ELEMENT_DATA_EVENT_ID),
            of("elementFlag", ElementFlagEvent::new, ELEMENT_FLAG_EVENT_ID),
            of("defaultInteraction", DefaultInteractionEvent::new, DEFAULT_INTERACTION_EVENT_ID, ELEMENT_INTERACTION_EVENT_ID),
            of("hotevent", HoteventEvent::new, HOTEVENT_EVENT_ID),
            of("hotlink", HotlinkEvent::new, HOTLINK_EVENT_ID),
            of("custom", CustomEvent::new, CUSTOM_EVENT_ID),
            of("warning", WarningEvent::new, WARNING_EVENT_ID),
            of("systemError", SystemErrorEvent::new, SYSTEM_ERROR_EVENT_ID, ERROR_EVENT_ID),
            of("javaApiError", JavaApiErrorEvent::new, JAVA_API_ERROR_EVENT_ID, ERROR_EVENT_ID),
            of("xmlApiError", XmlApiErrorEvent::new, XML_API_ERROR_EVENT_ID, ERROR_EVENT_ID),
            of("vxmlError", VxmlErrorEvent::new, VXML_ERROR_EVENT_ID, ERROR_EVENT_ID),
            of("admin", ApplicationAdminEvent::new, APPLICATION_ADMIN_EVENT_ID),
            of("adminError", ApplicationAdminErrorEvent::new, APPLICATION_ADMIN_ERROR_EVENT_ID));

    static final List<EventKind> GLOBAL = List.of(
            of("end", GlobalCallEvent::new, GLOBAL_CALL_EVENT_ID),
            of("admin", GlobalAdminEvent::new, GLOBAL_ADMIN_EVENT_ID),
            of("systemError javaApiError xmlApiError vxmlError adminError", GlobalErrorEvent::new, GLOBAL_ERROR_EVENT_ID));

    private static EventKind of(String types, Function<LoggerEvent.Facts, LoggerEvent> make, String... ids) {
        return new EventKind(List.of(types.split(" ")), make, List.of(ids));
    }

    /** A class compiled against CVP holds CVP's own text of each id, which is unpublished, so only an id's words count. */
    private static String wordsOf(Object id) {
        return String.valueOf(id).toLowerCase(Locale.ROOT).replaceAll("^com\\..*\\.|[^a-z]", "").replaceFirst("(?:event)?(?:id)?$", "");
    }

    boolean isAskedForBy(Object id) {
        return ids.stream().anyMatch(own -> wordsOf(own).equals(wordsOf(id)));
    }

    /** Its id as this logger spells it, or null if the logger does not want it. */
    String idAmong(Iterable<?> wanted) {
        String id = null;
        for (Object one : wanted) {
            if (wordsOf(one).equals(wordsOf(ids.get(0)))) return String.valueOf(one);
            if (isAskedForBy(one)) id = ids.get(0);
        }
        return id;
    }
}
