package offhook.values;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import offhook.runtime.Invocation;
import offhook.runtime.Json;

/** Reads what {@link Encoder} wrote. It builds only the JDK's values and containers, and the application's own classes. */
final class Decoder {
    /** A key's hash may depend on another hashed container, which must be right first. Real code nests few of those. */
    private static final int MOST_REFILLS = 8;

    /** The id of each shared object that has been read. */
    final Map<Object, String> ids = new IdentityHashMap<>();

    private final Map<String, Object> shared = new HashMap<>();
    private final Map<String, Class<?>> classes = new HashMap<>();
    private final ClassLoader loader;

    /** The ids of the objects whose parts are still being read. */
    private final Set<Object> unfinished = new HashSet<>();
    /** For the node inside a wrapper, the wrapper's. */
    private final Map<Object, Map<String, Object>> wrapperAround = new IdentityHashMap<>();
    private final Map<Object, Object> wrappers = new IdentityHashMap<>();
    /** Containers that may have been given an unfinished object, and so may have put it in the wrong place. */
    private final List<Filling> doubtful = new ArrayList<>();
    private boolean metCycle;

    private record Filling(Object container, List<Object> contents) {}

    Decoder(ClassLoader loader) {
        this.loader = loader;
    }

    /** Reads one whole value. If that fails, none of its half-made objects is left for another value to share. */
    Object decode(Object written) throws ReflectiveOperationException, IOException {
        Set<String> earlier = new HashSet<>(shared.keySet());
        try {
            Object value = part(written);
            refill();
            return value;
        } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError failure) {
            shared.keySet().retainAll(earlier);
            ids.values().retainAll(earlier);
            throw failure;
        } finally {
            unfinished.clear();
            wrapperAround.clear();
            wrappers.clear();
            doubtful.clear();
            metCycle = false;
        }
    }

    private Class<?> classNamed(Object name) throws ClassNotFoundException {
        Class<?> type = classes.get(name);
        if (type == null && name != null) classes.put((String) name, type = Class.forName((String) name, false, loader));
        return type;
    }

    /** An object is known by its id before its parts are read, since they may lead back to it or to a wrapper around it. */
    private Object known(Map<String, Object> node, Object value) throws ReflectiveOperationException {
        String id = (String) node.get("id");
        if (id != null) {
            shared.put(id, value);
            ids.put(value, id);
        }
        Map<String, Object> around = wrapperAround.remove(node);
        if (around != null) wrap(around, value);
        return value;
    }

    private Object wrap(Map<String, Object> node, Object inside) throws ReflectiveOperationException {
        if (!wrappers.containsKey(node)) wrappers.put(node, known(node, Wrappers.wrap(classNamed(node.get("class")), inside)));
        return wrappers.get(node);
    }

    private Object part(Object written) throws ReflectiveOperationException, IOException {
        // Careless code compares a stored literal with ==, which holds on CVP.
        if (written instanceof String text) return text.intern();
        if (!(written instanceof Map)) return written;
        Map<String, Object> node = Json.object(written);
        if (node.containsKey("api")) return Invocation.current().api();
        Object id = node.getOrDefault("ref", node.get("id"));
        if (shared.containsKey(id)) {
            metCycle |= unfinished.contains(id);
            return shared.get(id);
        }
        if (node.containsKey("ref")) throw new IOException("an immutable object in it contains itself");
        unfinished.add(id);
        Object value = object(node, classNamed(node.get("class")));
        unfinished.remove(id);
        return value;
    }

    private List<Object> parts(Object written) throws ReflectiveOperationException, IOException {
        List<Object> parts = new ArrayList<>();
        for (Object item : Json.list(written)) parts.add(part(item));
        return parts;
    }

    private Object object(Map<String, Object> node, Class<?> type) throws ReflectiveOperationException, IOException {
        String value = (String) node.get("value");
        if (type.isEnum()) return enumConstant(type, value);
        if (value != null && Log4jLoggers.managerOf(type) != null) return Log4jLoggers.named(type, value);
        if (Classes.isOwn(type)) return type.isRecord() ? known(node, record(type, Json.object(node.get("fields")))) : own(node, type);
        if (value != null) return known(node, Leaves.read(type, value, loader));
        if (Wrappers.isWrapper(type)) {
            wrapperAround.put(node.get("inside"), node);
            return wrap(node, part(node.get("inside")));
        }
        if (!Containers.isContainer(type)) return holder(node, type, Json.list(node.get("items")));
        Object container = empty(node, type);
        Object shown = known(node, Wrappers.asReadOnlyAs(type, container));
        fill(node, container);
        return shown;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static Object enumConstant(Class type, String name) {
        return Enum.valueOf(type, name);
    }

    private Object empty(Map<String, Object> node, Class<?> type) throws ReflectiveOperationException, IOException {
        Comparator<?> comparator = (Comparator<?>) part(node.get("comparator"));
        return Containers.empty(type, comparator, classNamed(node.get("enum")), (Integer) node.get("buckets"));
    }

    private void fill(Map<String, Object> node, Object container) throws ReflectiveOperationException, IOException {
        if (node.containsKey("option")) Containers.optionOf(Classes.baseOf(container.getClass())).set(container, part(node.get("option")));
        List<Object> contents = parts(node.get("items"));
        if (metCycle && !(container instanceof List)) doubtful.add(new Filling(container, contents));
        try {
            Containers.fill(container, contents);
        } catch (RuntimeException failure) {
            // A key's hashCode or compareTo may need a field that is yet to be read.
            if (!metCycle || container instanceof List) throw failure;
        }
    }

    /** Fills the doubtful containers again, now that every object has its fields, until each finds all of its keys. */
    private void refill() {
        for (int round = 1; round <= MOST_REFILLS; round++) {
            boolean settled = true;
            for (Filling filling : doubtful) {
                try {
                    Containers.fill(filling.container, filling.contents);
                } catch (RuntimeException failure) {
                    if (round == MOST_REFILLS) throw failure;
                    settled = false;
                }
            }
            for (Filling filling : doubtful) settled = settled && findsKeys(filling);
            if (settled) return;
        }
    }

    private static boolean findsKeys(Filling filling) {
        if (filling.container instanceof Set<?> set) return set.containsAll(filling.contents);
        if (!(filling.container instanceof Map<?, ?> map)) return true;
        for (int index = 0; index < filling.contents.size(); index += 2) if (!map.containsKey(filling.contents.get(index))) return false;
        return true;
    }

    private Object holder(Map<String, Object> node, Class<?> type, List<Object> items)
            throws ReflectiveOperationException, IOException {
        if (type.isArray()) {
            Object array = known(node, Array.newInstance(type.getComponentType(), items.size()));
            for (int index = 0; index < items.size(); index++) Array.set(array, index, part(items.get(index)));
            return array;
        }
        if (type == Object.class) return known(node, new Object());
        if (type == AtomicReference.class) {
            AtomicReference<Object> reference = new AtomicReference<>();
            known(node, reference);
            reference.set(part(items.get(0)));
            return reference;
        }
        if (!Map.Entry.class.isAssignableFrom(type)) throw new IOException("a " + type.getName() + " is never stored");
        Map.Entry<?, ?> entry = new AbstractMap.SimpleEntry<>(part(items.get(0)), part(items.get(1)));
        return known(node, type == AbstractMap.SimpleImmutableEntry.class ? new AbstractMap.SimpleImmutableEntry<>(entry) : entry);
    }

    private Object own(Map<String, Object> node, Class<?> type) throws ReflectiveOperationException, IOException {
        Map<String, Object> written = Json.object(node.get("fields"));
        if (node.containsKey("constant")) {
            Map<Field, Object> stored = new HashMap<>();
            for (String name : written.keySet()) stored.put(fieldNamed(type, name), part(written.get(name)));
            Object constant = Constants.named(type, (String) node.get("constant"), stored);
            if (constant != null) return known(node, constant);
        }
        Class<?> base = Classes.baseOf(type);
        Object object = known(node, Containers.holdsItems(base) ? empty(node, type) : blank(type, base, (String) node.get("value")));
        for (Map.Entry<String, Object> entry : written.entrySet()) {
            Field field = fieldNamed(type, entry.getKey());
            Object value = part(entry.getValue());
            // A Session API that an object kept is replaced by this component's, which may be of another kind.
            boolean api = entry.getValue() instanceof Map<?, ?> inner && inner.containsKey("api");
            if (!api || field.getType().isInstance(value)) field.set(object, value);
        }
        if (Containers.holdsItems(base)) fill(node, object);
        return object;
    }

    private static Field fieldNamed(Class<?> type, String name) throws NoSuchFieldException {
        Field field = Classes.fieldsOf(type).get(name);
        if (field == null) throw new NoSuchFieldException(type.getName() + "." + name);
        return field;
    }

    private static Object blank(Class<?> type, Class<?> base, String value) throws ReflectiveOperationException {
        if (base == Date.class) return Classes.allocate(type, Date.class.getConstructor(long.class), Long.valueOf(value));
        return Classes.allocate(type, (Throwable.class.isAssignableFrom(base) ? Throwable.class : Object.class).getConstructor());
    }

    private Object record(Class<?> type, Map<String, Object> fields) throws ReflectiveOperationException, IOException {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        Object[] values = new Object[components.length];
        for (int index = 0; index < components.length; index++) {
            types[index] = components[index].getType();
            values[index] = part(fields.get(components[index].getName()));
        }
        Constructor<?> constructor = type.getDeclaredConstructor(types);
        constructor.setAccessible(true);
        return constructor.newInstance(values);
    }
}
