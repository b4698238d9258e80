package offhook.runtime;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills the tags in a configuration's text. The engine has worked out each tag that the flow holds. Session and element
 * data are read here instead, since the component may just have changed them.
 */
public final class Substitution {
    private static final Pattern TAG = Pattern.compile(
            "\\{(?:Data|LocalVar|CallData|GeneralDateTime|CallerActivity|UserInfo|HistoricalData|Term)\\.[^{}\\n]{1,1000}}");
    private static final String SESSION = "{Data.Session.";
    private static final String ELEMENT = "{Data.Element.";

    private Substitution() {}

    public static String apply(Invocation invocation, String text) {
        if (text == null || text.indexOf('{') < 0) return text;
        Matcher tags = TAG.matcher(text);
        StringBuilder filled = new StringBuilder();
        while (tags.find()) tags.appendReplacement(filled, Matcher.quoteReplacement(valueOf(invocation, tags.group())));
        return tags.appendTail(filled).toString();
    }

    private static String valueOf(Invocation invocation, String tag) {
        if (tag.startsWith(SESSION)) return invocation.session().text(tag.substring(SESSION.length(), tag.length() - 1));
        if (tag.startsWith(ELEMENT)) return elementValue(invocation, tag.substring(ELEMENT.length(), tag.length() - 1));
        Object known = Json.object(invocation.input.get("tags")).get(tag);
        return (String) (known != null ? known : invocation.ask("substitute", tag));
    }

    /** One of an element's data, or null. A database's column is found in any case. */
    public static Object datumIn(Object data, String name) {
        Map<String, Object> all = Json.object(data);
        if (all.containsKey(name)) return all.get(name);
        for (Map.Entry<String, Object> datum : all.entrySet()) {
            if (datum.getKey().equalsIgnoreCase(name) && Json.object(datum.getValue()).containsKey("anyCase")) return datum.getValue();
        }
        return null;
    }

    /** Both halves of {@code element.variable} may hold dots, so each place to split it is tried. */
    private static String elementValue(Invocation invocation, String path) {
        Map<String, Object> elements = Json.object(invocation.call.get("elementData"));
        for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
            invocation.noteRead(path.substring(0, dot), path.substring(dot + 1));
            Object datum = datumIn(elements.get(path.substring(0, dot)), path.substring(dot + 1));
            if (datum != null) return (String) Json.object(datum).get("value");
        }
        return "";
    }
}
