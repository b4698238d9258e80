package offhook.values;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** Reads what {@link Encoder} wrote. It builds only the JDK's values and containers, and the application's own classes. */
final class Decoder {
    /** The id of each shared object that has been read. */
    final Map<Object, String> ids = new IdentityHashMap<>();

    private final Map<String, Object> shared = new HashMap<>();
    private final Map<String, Class<?>> classes = new HashMap<>();
    private final ClassLoader loader;

    Decoder(ClassLoader loader) {
        this.loader = loader;
    }

    private Class<?> classNamed(Object name) throws ClassNotFoundException {
        Class<?> type = classes.get(name);
        if (type == null && name != null) classes.put((String) name, type = Class.forName((String) name, false, loader));
        return type;
    }

    /** An object is known by its id before its parts are read, since they may lead back to it. */
    private Object known(Map<String, Object> node, Object value) {
        String id = (String) node.get("id");
        if (id != null) {
            shared.put(id, value);
            ids.put(value, id);
        }
        return value;
    }

    Object decode(Object written) throws ReflectiveOperationException, IOException {
        if (!(written instanceof Map)) return written;
        Map<String, Object> node = Json.object(written);
        if (node.containsKey("api")) return Invocation.current().api();
        Object id = node.getOrDefault("ref", node.get("id"));
        if (shared.containsKey(id)) return shared.get(id);
        if (node.containsKey("ref")) throw new IOException("an immutable object in it contains itself");
        Class<?> type = classNamed(node.get("class"));
        String value = (String) node.get("value");
        if (type.isEnum()) return constant(type, value);
        if (value != null && Log4jLoggers.managerOf(type) != null) return Log4jLoggers.named(type, value);
        if (type.isRecord() && Classes.isOwn(type)) return known(node, record(type, Json.object(node.get("fields"))));
        if (Classes.isOwn(type)) return own(node, type, value);
        if (value != null) return known(node, Leaves.read(type, value, loader));
        if (Containers.isContainer(type)) return known(node, Containers.wrapped(type, filled(node, empty(node, type))));
        return holder(node, type, Json.list(node.get("items")));
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static Object constant(Class type, String name) {
        return Enum.valueOf(type, name);
    }

    private Object empty(Map<String, Object> node, Class<?> type) throws ReflectiveOperationException, IOException {
        Comparator<?> comparator = (Comparator<?>) decode(node.get("comparator"));
        return known(node, Containers.empty(type, comparator, classNamed(node.get("enum"))));
    }

    @SuppressWarnings("unchecked")
    private Object filled(Map<String, Object> node, Object container) throws ReflectiveOperationException, IOException {
        for (Object item : Json.list(node.get("items"))) ((Collection<Object>) container).add(decode(item));
        List<Object> entries = Json.list(node.get("entries"));
        for (int index = 0; index < entries.size(); index += 2) {
            ((Map<Object, Object>) container).put(decode(entries.get(index)), decode(entries.get(index + 1)));
        }
        return container;
    }

    private Object holder(Map<String, Object> node, Class<?> type, List<Object> items)
            throws ReflectiveOperationException, IOException {
        if (type.isArray()) {
            Object array = known(node, Array.newInstance(type.getComponentType(), items.size()));
            for (int index = 0; index < items.size(); index++) Array.set(array, index, decode(items.get(index)));
            return array;
        }
        if (type == Object.class) return known(node, new Object());
        if (type == Optional.class) return known(node, Optional.ofNullable(decode(items.get(0))));
        if (type == AtomicReference.class) return known(node, new AtomicReference<>(decode(items.get(0))));
        if (!Map.Entry.class.isAssignableFrom(type)) throw new IOException("a " + type.getName() + " is never stored");
        Map.Entry<?, ?> entry = new AbstractMap.SimpleEntry<>(decode(items.get(0)), decode(items.get(1)));
        return known(node, type == AbstractMap.SimpleImmutableEntry.class ? new AbstractMap.SimpleImmutableEntry<>(entry) : entry);
    }

    private Object own(Map<String, Object> node, Class<?> type, String value) throws ReflectiveOperationException, IOException {
        Class<?> base = Classes.baseOf(type);
        Object object = Containers.holdsItems(base) ? empty(node, type) : known(node, blank(type, base, value));
        Map<String, Field> fields = Classes.fieldsOf(type);
        Map<String, Object> values = Json.object(node.get("fields"));
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            Field field = fields.get(entry.getKey());
            if (field == null) throw new NoSuchFieldException(type.getName() + "." + entry.getKey());
            Object part = decode(entry.getValue());
            // A Session API that an object kept is replaced by this component's, which may be of another kind.
            boolean api = entry.getValue() instanceof Map<?, ?> written && written.containsKey("api");
            if (!api || field.getType().isInstance(part)) field.set(object, part);
        }
        if (!Containers.holdsItems(base)) return object;
        // An overridden add or put may count or copy, so the fields are put back as they were once it has run.
        Map<Field, Object> before = new HashMap<>();
        for (Field field : fields.values()) before.put(field, field.get(object));
        filled(node, object);
        for (Field field : fields.values()) field.set(object, before.get(field));
        return object;
    }

    private static Object blank(Class<?> type, Class<?> base, String value) throws ReflectiveOperationException {
        if (base == Date.class) return Classes.allocate(type, Date.class.getConstructor(long.class), Long.valueOf(value));
        if (Throwable.class.isAssignableFrom(base)) return Classes.allocate(type, Throwable.class.getConstructor(String.class), value);
        return Classes.allocate(type, Object.class.getConstructor());
    }

    private Object record(Class<?> type, Map<String, Object> fields) throws ReflectiveOperationException, IOException {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        Object[] values = new Object[components.length];
        for (int index = 0; index < components.length; index++) {
            types[index] = components[index].getType();
            values[index] = decode(fields.get(components[index].getName()));
        }
        Constructor<?> constructor = type.getDeclaredConstructor(types);
        constructor.setAccessible(true);
        return constructor.newInstance(values);
    }
}
