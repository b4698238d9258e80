package offhook.values;

import com.audium.server.session.APIBase;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import offhook.runtime.Json;

/**
 * Writes objects as JSON, in a form that calls store. Null, a String and a Boolean are themselves. Anything else is an
 * object with its {@code class} and some of {@code value}, {@code items}, {@code inside} and {@code fields}. An object that is
 * met twice has an {@code id}, and within one value its later places hold a {@code ref}. Each value can be read alone.
 * java-secrets.ts masks this form.
 */
final class Encoder {
    /** JSON that is nested deeper could not be read by every part that handles a call record. */
    private static final int DEEPEST = 300;

    private final Map<Object, String> ids;
    /** The first writing of each object, under any name. */
    private final Map<Object, Map<String, Object>> written = new IdentityHashMap<>();
    private Map<Object, Map<String, Object>> inThisValue;
    private int depth;

    /** @param ids those that the objects had when they were read. */
    Encoder(Map<Object, String> ids) {
        this.ids = new IdentityHashMap<>(ids);
    }

    Object encode(Object value) {
        inThisValue = new IdentityHashMap<>();
        depth = 0;
        return node(value);
    }

    /** Ids are random, as values that different invocations wrote can meet in one call. */
    private String share(Object value) {
        if (!ids.containsKey(value)) ids.put(value, Long.toString(ThreadLocalRandom.current().nextLong() >>> 1, 36));
        written.get(value).put("id", ids.get(value));
        return ids.get(value);
    }

    private Object node(Object value) {
        if (value == null || value instanceof String || value instanceof Boolean) return value;
        if (value instanceof Enum<?> constant) {
            return Json.of("class", constant.getDeclaringClass().getName(), "value", constant.name());
        }
        if (value instanceof APIBase) return Json.of("api", true);
        Class<?> type = value.getClass();
        if (Leaves.isImmutable(value)) return Json.of("class", type.getName(), "value", Leaves.write(value));
        if (Log4jLoggers.managerOf(type) != null) return Json.of("class", type.getName(), "value", Log4jLoggers.nameOf(value));
        if (inThisValue.containsKey(value)) return Json.of("ref", share(value));
        Map<String, Object> node = Json.of("class", type.getName(), "id", ids.get(value));
        inThisValue.put(value, node);
        if (written.putIfAbsent(value, node) != null) node.put("id", share(value));
        if (++depth > DEEPEST) throw new StackOverflowError();
        try {
            fill(node, value);
        } finally {
            depth--;
        }
        return node;
    }

    private void fill(Map<String, Object> node, Object value) {
        Class<?> type = value.getClass();
        Class<?> base = Classes.baseOf(type);
        boolean own = Classes.isOwn(type);
        String leaf = own || Containers.isContainer(base) ? null : Leaves.write(value);
        if (leaf != null) node.put("value", leaf);
        else if (Wrappers.isWrapper(type)) node.put("inside", node(Wrappers.inside(value)));
        else if (Containers.holdsItems(base)) fillContainer(node, value, base);
        else if (!own) node.put("items", items(partsOf(value)));
        else if (base == Date.class) node.put("value", Long.toString(((Date) value).getTime()));
        else if (!isStateless(base) && !(value instanceof Throwable)) throw new Unstorable(type);
        if (!own) return;
        String constant = Constants.nameOf(value);
        if (constant != null) node.put("constant", constant);
        node.put("fields", fields(value));
    }

    /** Whether a subclass has all of its state in its own fields. */
    private static boolean isStateless(Class<?> base) {
        return base == Object.class || base == Record.class || base == Number.class || Containers.isContainer(base);
    }

    /** The contents of an array, or of one of the JDK's holders. */
    private static List<Object> partsOf(Object value) {
        List<Object> parts = new ArrayList<>();
        if (value.getClass().isArray()) {
            for (int index = 0; index < Array.getLength(value); index++) parts.add(Array.get(value, index));
        } else if (value instanceof Map.Entry<?, ?> entry) {
            parts.add(entry.getKey());
            parts.add(entry.getValue());
        } else if (value instanceof AtomicReference<?> reference) {
            parts.add(reference.get());
        } else if (value.getClass() != Object.class) {
            throw new Unstorable(value.getClass());
        }
        return parts;
    }

    private void fillContainer(Map<String, Object> node, Object container, Class<?> base) {
        if (!Containers.canRebuild(base)) throw new Unstorable(container.getClass());
        Object comparator = Containers.comparatorOf(container);
        if (comparator != null) node.put("comparator", part(comparator, ".comparator()"));
        Class<?> keys = Containers.enumOf(container);
        if (keys != null) node.put("enum", keys.getName());
        Integer buckets = Containers.bucketsOf(container);
        if (buckets != null) node.put("buckets", buckets);
        Field option = Containers.optionOf(base);
        Object chosen = option == null ? null : Classes.read(option, container);
        if (chosen != null && !chosen.equals(false)) node.put("option", part(chosen, "." + option.getName()));
        List<Object> contents = Containers.contentsOf(container);
        node.put("items", container instanceof Map ? entries(contents) : items(contents));
    }

    private List<Object> entries(List<Object> keysAndValues) {
        List<Object> entries = new ArrayList<>();
        for (int index = 0; index < keysAndValues.size(); index += 2) {
            entries.add(part(keysAndValues.get(index), ".keySet()"));
            entries.add(part(keysAndValues.get(index + 1), new Index(keysAndValues.get(index))));
        }
        return entries;
    }

    private List<Object> items(List<Object> values) {
        List<Object> items = new ArrayList<>();
        for (Object value : values) items.add(part(value, new Index(items.size())));
        return items;
    }

    private Map<String, Object> fields(Object owner) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Map.Entry<String, Field> entry : Classes.fieldsOf(owner.getClass()).entrySet()) {
            Object value = Classes.read(entry.getValue(), owner);
            if (!Modifier.isTransient(entry.getValue().getModifiers()) || canStore(value)) {
                fields.put(entry.getKey(), part(value, "." + entry.getKey()));
            }
        }
        return fields;
    }

    /** CVP keeps a transient field, as its sessions stay in memory. One that cannot be stored is what its author let go. */
    private boolean canStore(Object value) {
        if (Leaves.isImmutable(value) || inThisValue.containsKey(value)) return true;
        Encoder trial = new Encoder(Map.of());
        trial.inThisValue = new IdentityHashMap<>();
        for (Object met : inThisValue.keySet()) trial.inThisValue.put(met, Json.of());
        trial.written.putAll(trial.inThisValue);
        try {
            trial.node(value);
            return true;
        } catch (Unstorable failure) {
            return false;
        }
    }

    private Object part(Object value, Object step) {
        try {
            return node(value);
        } catch (Unstorable failure) {
            throw failure.within(step.toString());
        }
    }

    /** A step of a path, which is put into words only if something fails. */
    private record Index(Object key) {
        @Override
        public String toString() {
            return "[" + key + "]";
        }
    }
}
