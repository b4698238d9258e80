package offhook.values;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import offhook.runtime.Json;

/** How the rest of Offhook sees a Java value: as JSON for TypeScript, and as text for substitution. */
public final class Views {
    private static final int DEEPEST = 50;
    /** Shared objects are repeated in JSON, so a small graph could otherwise give an endless view. */
    private static final int MOST_OBJECTS = 100_000;
    /** The paths through objects that lead back to each other are countless, so only this many of those are repeated. */
    private static final int MOST_REPEATS_ON_CYCLES = 200;

    private final Set<Object> parents = identitySet();
    private final Set<Object> onCycles = identitySet();
    private int objects;
    private int repeats;
    /** How often null has stood for an object on a cycle. */
    private int cuts;

    private Views() {}

    private static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** What the call record keeps. A string, Boolean or Integer is itself, since JSON brings those back unchanged. */
    static Object stored(Object value, Object typed) {
        if (value == null || value instanceof String || value instanceof Boolean || value instanceof Integer) return value;
        return Json.of(Scope.TYPED, typed, "json", json(value), "text", text(value));
    }

    public static Object json(Object value) {
        return new Views().view(value);
    }

    private static String text(Object value) {
        try {
            return printsForEver(value, identitySet()) ? value.getClass().getName() : value.toString();
        } catch (RuntimeException | StackOverflowError failure) {
            // A broken toString matters only to a flow that substitutes the value.
            return value.getClass().getName();
        }
    }

    /** The JDK's toString overflows the stack on containers that hold each other, which is slow and may leave one locked. */
    private static boolean printsForEver(Object value, Set<Object> around) {
        Collection<?> parts = printedParts(value);
        if (parts.isEmpty()) return false;
        if (!around.add(value)) return true;
        for (Object part : parts) if (printsForEver(part, around)) return true;
        around.remove(value);
        return false;
    }

    private static Collection<?> printedParts(Object value) {
        if (value instanceof Map<?, ?> map) return map.values();
        if (value instanceof Optional<?> optional) return Collections.singleton(optional.orElse(null));
        if (value instanceof AtomicReference<?> reference) return Collections.singleton(reference.get());
        return value instanceof Collection<?> items ? items : List.of();
    }

    private Object view(Object value) {
        if (value == null || value instanceof String || value instanceof Boolean) return value;
        if (value instanceof char[] characters) return new String(characters);
        if (value instanceof Number number) return exactly(number);
        if (value instanceof Date date) return Instant.ofEpochMilli(date.getTime()).toString();
        if (value instanceof Calendar calendar) return view(calendar.getTime());
        if (value instanceof Enum<?> constant) return constant.name();
        if (Log4jLoggers.managerOf(value.getClass()) != null) return Log4jLoggers.nameOf(value);
        if (parents.size() >= DEEPEST || ++objects > MOST_OBJECTS) return null;
        if ((onCycles.contains(value) && ++repeats > MOST_REPEATS_ON_CYCLES) || !parents.add(value)) {
            cuts++;
            return null;
        }
        int earlierCuts = cuts;
        try {
            return contents(value);
        } finally {
            parents.remove(value);
            if (cuts > earlierCuts) onCycles.add(value);
        }
    }

    /** A number that JavaScript would round stays text. */
    private static Object exactly(Number number) {
        String written = number.toString();
        try {
            double nearest = Double.parseDouble(written);
            return BigDecimal.valueOf(nearest).compareTo(new BigDecimal(written)) == 0 ? (Object) nearest : written;
        } catch (NumberFormatException notFinite) {
            return written;
        }
    }

    private Object contents(Object value) {
        List<Object> items = new ArrayList<>();
        Map<String, Object> object = new LinkedHashMap<>();
        if (value instanceof Collection<?> collection) {
            for (Object item : collection) items.add(view(item));
            return items;
        }
        if (value.getClass().isArray()) {
            for (int index = 0; index < Array.getLength(value); index++) items.add(view(Array.get(value, index)));
            return items;
        }
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) object.put(String.valueOf(entry.getKey()), view(entry.getValue()));
            return object;
        }
        if (!Classes.isOwn(value.getClass())) return text(value);
        for (Field field : Classes.fieldsOf(value.getClass()).values()) {
            if (!field.isSynthetic()) object.putIfAbsent(field.getName(), view(Classes.read(field, value)));
        }
        return object;
    }
}
