package offhook.runtime;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** JSON as maps, lists, strings, numbers and booleans. It is written here so that the runtime needs no jar. */
public final class Json {
    private final String text;
    private int at;

    private Json(String text) {
        this.text = text;
    }

    /** A whole number is an Integer where it fits and otherwise a Long. Any other number is a Double. */
    public static Object parse(String text) {
        return new Json(text).value();
    }

    public static String write(Object value) {
        StringBuilder out = new StringBuilder();
        write(value, out);
        return out.toString();
    }

    /** An object from names and values in turn. A null value is left out. */
    public static Map<String, Object> of(Object... pairs) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int index = 0; index < pairs.length; index += 2) {
            if (pairs[index + 1] != null) object.put((String) pairs[index], pairs[index + 1]);
        }
        return object;
    }

    /** The value as an object, or a new empty one for null. */
    @SuppressWarnings("unchecked")
    public static Map<String, Object> object(Object value) {
        return value == null ? new LinkedHashMap<>() : (Map<String, Object>) value;
    }

    /** The value as a list, or a new empty one for null. */
    @SuppressWarnings("unchecked")
    public static List<Object> list(Object value) {
        return value == null ? new ArrayList<>() : (List<Object>) value;
    }

    private static void write(Object value, StringBuilder out) {
        if (value instanceof String string) {
            quote(string, out);
        } else if (value instanceof Map<?, ?> object) {
            out.append('{');
            boolean first = true;
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                if (!first) out.append(',');
                first = false;
                quote((String) entry.getKey(), out);
                write(entry.getValue(), out.append(':'));
            }
            out.append('}');
        } else if (value instanceof Collection<?> items) {
            out.append('[');
            boolean first = true;
            for (Object item : items) {
                if (!first) out.append(',');
                first = false;
                write(item, out);
            }
            out.append(']');
        } else if (value == null || value instanceof Boolean || isFiniteNumber(value)) {
            out.append(value);
        } else {
            throw new IllegalArgumentException("JSON cannot hold " + value + ", a " + value.getClass().getName());
        }
    }

    private static boolean isFiniteNumber(Object value) {
        return value instanceof Number number && Double.isFinite(number.doubleValue());
    }

    private static void quote(String string, StringBuilder out) {
        out.append('"');
        for (int index = 0; index < string.length(); index++) {
            char next = string.charAt(index);
            if (next == '"' || next == '\\') out.append('\\').append(next);
            // Half of a surrogate pair would not survive UTF-8, and a line separator would end a local reply.
            else if (next < ' ' || Character.isSurrogate(next) || next == 0x2028 || next == 0x2029) escape(next, out);
            else out.append(next);
        }
        out.append('"');
    }

    private static void escape(char character, StringBuilder out) {
        out.append("\\u").append(Integer.toHexString(0x10000 | character), 1, 5);
    }

    private char peek() {
        while (text.charAt(at) <= ' ') at++;
        return text.charAt(at);
    }

    private boolean skip(char wanted) {
        if (peek() != wanted) return false;
        at++;
        return true;
    }

    private Object value() {
        if (peek() == '"') return string();
        if (skip('{')) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (; !skip('}'); skip(',')) {
                String name = string();
                skip(':');
                object.put(name, value());
            }
            return object;
        }
        if (skip('[')) {
            List<Object> items = new ArrayList<>();
            for (; !skip(']'); skip(',')) items.add(value());
            return items;
        }
        int start = at;
        while (at < text.length() && text.charAt(at) > ' ' && ",]}".indexOf(text.charAt(at)) < 0) at++;
        return word(text.substring(start, at));
    }

    private static Object word(String word) {
        if (word.equals("null")) return null;
        if (word.equals("true") || word.equals("false")) return Boolean.valueOf(word);
        boolean whole = word.length() <= 18 && word.indexOf('.') < 0 && word.indexOf('e') < 0 && word.indexOf('E') < 0;
        if (!whole) return Double.valueOf(word);
        long number = Long.parseLong(word);
        if (number == (int) number) return Integer.valueOf((int) number);
        return Long.valueOf(number);
    }

    private String string() {
        if (!skip('"')) throw new IllegalArgumentException("JSON has no string at position " + at);
        StringBuilder out = new StringBuilder();
        for (char next = text.charAt(at++); next != '"'; next = text.charAt(at++)) {
            out.append(next == '\\' ? escaped() : next);
        }
        return out.toString();
    }

    private char escaped() {
        char code = text.charAt(at++);
        if (code == 'u') return (char) Integer.parseInt(text, at, at += 4, 16);
        int control = "bfnrt".indexOf(code);
        return control < 0 ? code : "\b\f\n\r\t".charAt(control);
    }
}
