package offhook.scripts;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.values.Views;

/** What the prelude calls. Values cross as JSON text. */
public final class ScriptHost {
    private static final int MOST_PRINTS = 20;
    private static final DateTimeFormatter INSTANT = new DateTimeFormatterBuilder().appendInstant(3).toFormatter();

    final List<String> printed = new ArrayList<>();

    private final Invocation invocation;
    private final Map<String, Object> answers = new HashMap<>();

    ScriptHost(Invocation invocation) {
        this.invocation = invocation;
    }

    public String values() {
        return (String) invocation.input.get("values");
    }

    /** Cisco's helpers are written once, in the engine. */
    public String ask(String question) {
        return (String) answers.computeIfAbsent(question, absent -> invocation.ask("helper", question));
    }

    public void print(String text) {
        if (printed.size() < MOST_PRINTS) printed.add(text);
    }

    /** A date is written as JavaScript writes one. A BigDecimal stays text, which keeps its places. */
    public String json(Object value) {
        if (value instanceof Date date) return Json.write(INSTANT.format(Instant.ofEpochMilli(date.getTime())));
        return Json.write(value instanceof BigDecimal ? value.toString() : Views.json(value));
    }
}
