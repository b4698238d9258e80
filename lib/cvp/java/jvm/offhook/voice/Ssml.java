package offhook.voice;

import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** A transcript is one string in Java, and a list of text and markup in the engine, which does the parsing. */
public final class Ssml {
    private Ssml() {}

    public static List<Object> speechOf(String transcript) {
        return transcript == null || transcript.isEmpty() ? List.of() : List.of(transcript);
    }

    /** Null if there is no speech. */
    public static String textOf(List<Object> speech) {
        if (speech.isEmpty()) return null;
        return speech.size() == 1 && speech.get(0) instanceof String plain ? plain : markup(speech);
    }

    private static String markup(List<Object> speech) {
        StringBuilder out = new StringBuilder();
        for (Object piece : speech) {
            if (piece instanceof String text) {
                out.append(escaped(text));
                continue;
            }
            Map<String, Object> tag = Json.object(piece);
            out.append('<').append(tag.get("tag"));
            for (Map.Entry<String, Object> attribute : Json.object(tag.get("attributes")).entrySet()) {
                out.append(' ').append(attribute.getKey()).append("=\"").append(escaped((String) attribute.getValue())).append('"');
            }
            String inner = markup(Json.list(tag.get("children")));
            out.append(inner.isEmpty() ? "/>" : ">" + inner + "</" + tag.get("tag") + ">");
        }
        return out.toString();
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
