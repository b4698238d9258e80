package offhook.values;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;

/**
 * Empties the JDK's collections and maps, and makes them again. One whose class is not public, such as a key set, comes
 * back as a copy that has the same interface.
 */
final class Containers {
    /** What a constructor was told, and no method gives back. */
    private static final Map<Class<?>, String> OPTIONS = Map.of(
            LinkedHashMap.class, "accessOrder",
            Properties.class, "defaults",
            LinkedBlockingQueue.class, "capacity",
            LinkedBlockingDeque.class, "capacity");

    private Containers() {}

    static boolean isContainer(Class<?> base) {
        return base.getName().startsWith("java.util.")
                && (Collection.class.isAssignableFrom(base) || Map.class.isAssignableFrom(base));
    }

    /** Whether the base holds the items itself. A subclass of AbstractList, say, has them in its own fields. */
    static boolean holdsItems(Class<?> base) {
        return isContainer(base) && !Modifier.isAbstract(base.getModifiers());
    }

    /** Whether {@link #empty} gives something that fits wherever the original did. */
    static boolean canRebuild(Class<?> base) {
        if (!Modifier.isPublic(base.getModifiers()) || base == EnumMap.class) return true;
        for (Constructor<?> constructor : base.getConstructors()) if (constructor.getParameterCount() == 0) return true;
        return false;
    }

    static Comparator<?> comparatorOf(Object container) {
        if (container instanceof SortedMap<?, ?> map) return map.comparator();
        if (container instanceof SortedSet<?> set) return set.comparator();
        if (container instanceof PriorityBlockingQueue<?> queue) return queue.comparator();
        return container instanceof PriorityQueue<?> queue ? queue.comparator() : null;
    }

    /** The enum of an EnumSet or EnumMap, or null. */
    static Class<?> enumOf(Object container) {
        if (container instanceof EnumSet) return (Class<?>) Classes.read(EnumSet.class, "elementType", container);
        return container instanceof EnumMap ? (Class<?>) Classes.read(EnumMap.class, "keyType", container) : null;
    }

    /** The field that holds the base's option, or null if it has none. */
    static Field optionOf(Class<?> base) {
        return OPTIONS.containsKey(base) ? Classes.field(base, OPTIONS.get(base)) : null;
    }

    /**
     * The size of a hash table, or null. It decides the order of the keys, which must last: code reads out a menu from a map
     * in one element, and counts to the caller's choice in the next.
     */
    static Integer bucketsOf(Object container) {
        Class<?> base = Classes.baseOf(container.getClass());
        if (base == HashSet.class || base == Properties.class) return bucketsOf(Classes.read(base, "map", container));
        if (base != HashMap.class && base != Hashtable.class && base != ConcurrentHashMap.class) return null;
        Object[] table = (Object[]) Classes.read(base, "table", container);
        return table == null ? null : table.length;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static Object empty(Class<?> type, Comparator comparator, Class keys, Integer buckets) throws ReflectiveOperationException {
        Class<?> base = Classes.baseOf(type);
        if (base == EnumMap.class) return Classes.allocate(type, base.getConstructor(Class.class), keys);
        if (keys != null) return EnumSet.noneOf(keys);
        if (buckets != null) {
            // These two take a number of items, and leave room beyond it.
            boolean roomy = base == ConcurrentHashMap.class || base == Properties.class;
            return Classes.allocate(type, base.getConstructor(int.class), roomy ? Math.max(0, buckets / 2 - 1) : buckets);
        }
        if (comparator != null && (base == PriorityQueue.class || base == PriorityBlockingQueue.class)) {
            return Classes.allocate(type, base.getConstructor(int.class, Comparator.class), 1, comparator);
        }
        if (Modifier.isPublic(base.getModifiers())) {
            if (comparator == null) return Classes.allocate(type, base.getConstructor());
            return Classes.allocate(type, base.getConstructor(Comparator.class), comparator);
        }
        if (SortedMap.class.isAssignableFrom(type)) return new TreeMap(comparator);
        if (SortedSet.class.isAssignableFrom(type)) return new TreeSet(comparator);
        if (Map.class.isAssignableFrom(type)) return new LinkedHashMap<>();
        return Set.class.isAssignableFrom(type) ? new LinkedHashSet<>() : new ArrayList<>();
    }

    /** The items in their order. For a map, each key is followed by its value. */
    static List<Object> contentsOf(Object container) {
        List<Object> contents = new ArrayList<>();
        if (container instanceof Map<?, ?> map) {
            Object entries = isSubclass(map) ? callBase(map, Set.class, "entrySet") : map.entrySet();
            for (Object entry : (Set<?>) entries) {
                contents.add(((Map.Entry<?, ?>) entry).getKey());
                contents.add(((Map.Entry<?, ?>) entry).getValue());
            }
            return contents;
        }
        Object items = isSubclass(container) ? callBase(container, Iterator.class, "iterator") : ((Collection<?>) container).iterator();
        for (Iterator<?> each = (Iterator<?>) items; each.hasNext(); ) contents.add(each.next());
        return contents;
    }

    /** Puts what {@link #contentsOf} gave in place of what the container has. */
    @SuppressWarnings("unchecked")
    static void fill(Object container, List<Object> contents) {
        boolean subclass = isSubclass(container);
        if (container instanceof Map<?, ?> map) {
            if (subclass) callBase(map, void.class, "clear");
            else map.clear();
            // A Hashtable puts each new key at the head of its bucket.
            boolean backwards = Classes.baseOf(map.getClass()) == Hashtable.class;
            for (int done = 0; done < contents.size(); done += 2) {
                int at = backwards ? contents.size() - 2 - done : done;
                if (subclass) callBase(map, Object.class, "put", contents.get(at), contents.get(at + 1));
                else ((Map<Object, Object>) map).put(contents.get(at), contents.get(at + 1));
            }
            return;
        }
        if (subclass) callBase(container, void.class, "clear");
        else ((Collection<?>) container).clear();
        for (Object item : contents) {
            if (!subclass) ((Collection<Object>) container).add(item);
            else if (container instanceof Deque) callBase(container, void.class, "addLast", item);
            else callBase(container, boolean.class, container instanceof Queue ? "offer" : "add", item);
        }
    }

    private static boolean isSubclass(Object container) {
        return Classes.isOwn(container.getClass());
    }

    /** Calls the JDK's own method. A subclass's may count, filter or change what it is given, and has done so once already. */
    private static Object callBase(Object container, Class<?> result, String method, Object... arguments) {
        Class<?> heir = container.getClass();
        while (Classes.isOwn(heir.getSuperclass())) heir = heir.getSuperclass();
        MethodType type = MethodType.genericMethodType(arguments.length).changeReturnType(result);
        try {
            return MethodHandles.privateLookupIn(heir, MethodHandles.lookup())
                    .findSpecial(heir.getSuperclass(), method, type, heir)
                    .bindTo(container)
                    .invokeWithArguments(arguments);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
