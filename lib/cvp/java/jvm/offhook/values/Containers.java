package offhook.values;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Makes the JDK's collections and maps again. One whose class is not public, such as a view or the result of
 * {@code List.of}, comes back as a copy that has the same interface and is as read-only or as synchronized.
 */
final class Containers {
    private Containers() {}

    static boolean isContainer(Class<?> base) {
        return base.getName().startsWith("java.util.")
                && (Collection.class.isAssignableFrom(base) || Map.class.isAssignableFrom(base));
    }

    /** Whether the base holds the items itself. A subclass of AbstractList, say, has them in its own fields. */
    static boolean holdsItems(Class<?> base) {
        return isContainer(base) && !Modifier.isAbstract(base.getModifiers());
    }

    static Comparator<?> comparatorOf(Object container) {
        if (container instanceof SortedMap<?, ?> map) return map.comparator();
        if (container instanceof SortedSet<?> set) return set.comparator();
        return container instanceof PriorityQueue<?> queue ? queue.comparator() : null;
    }

    /** The enum of an EnumSet or EnumMap. Only a member can tell it, so an empty EnumMap gives null. */
    static Class<?> enumOf(Object container) {
        Collection<?> members = List.of();
        if (container instanceof EnumSet<?> set) members = set.isEmpty() ? EnumSet.complementOf(set) : set;
        if (container instanceof EnumMap<?, ?> map) members = map.keySet();
        return members.isEmpty() ? null : ((Enum<?>) members.iterator().next()).getDeclaringClass();
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static Object empty(Class<?> type, Comparator comparator, Class keys) throws ReflectiveOperationException {
        Class<?> base = Classes.baseOf(type);
        if (keys != null) return base == EnumMap.class ? new EnumMap(keys) : EnumSet.noneOf(keys);
        for (Constructor<?> constructor : Modifier.isPublic(base.getModifiers()) ? base.getConstructors() : new Constructor<?>[0]) {
            Class<?>[] parameters = constructor.getParameterTypes();
            if (comparator == null && parameters.length == 0) return Classes.allocate(type, constructor);
            if (comparator != null && parameters.length == 1 && parameters[0] == Comparator.class) {
                return Classes.allocate(type, constructor, comparator);
            }
        }
        if (SortedMap.class.isAssignableFrom(type)) return new TreeMap(comparator);
        if (SortedSet.class.isAssignableFrom(type)) return new TreeSet(comparator);
        if (Map.class.isAssignableFrom(type)) return new LinkedHashMap<>();
        return Set.class.isAssignableFrom(type) ? new LinkedHashSet<>() : new ArrayList<>();
    }

    /** Whether {@link #empty} and {@link #wrapped} give something that fits wherever the original did. */
    static boolean canRebuild(Object container) {
        Class<?> base = Classes.baseOf(container.getClass());
        if (!Modifier.isPublic(base.getModifiers()) || enumOf(container) != null) return true;
        for (Constructor<?> constructor : base.getConstructors()) if (constructor.getParameterCount() == 0) return true;
        return false;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static Object wrapped(Class<?> type, Object filled) {
        if (type.isInstance(filled)) return filled;
        String name = type.getName();
        if (name.equals("java.util.Arrays$ArrayList")) return Arrays.asList(((List) filled).toArray());
        boolean locks = name.contains("Synchronized");
        if (!locks && !name.matches(".*(Unmodifiable|Immutable|Empty|Singleton).*")) return filled;
        if (filled instanceof TreeMap map) {
            return locks ? Collections.synchronizedNavigableMap(map) : Collections.unmodifiableNavigableMap(map);
        }
        if (filled instanceof TreeSet set) {
            return locks ? Collections.synchronizedNavigableSet(set) : Collections.unmodifiableNavigableSet(set);
        }
        if (filled instanceof Map map) return locks ? Collections.synchronizedMap(map) : Collections.unmodifiableMap(map);
        if (filled instanceof Set set) return locks ? Collections.synchronizedSet(set) : Collections.unmodifiableSet(set);
        return locks ? Collections.synchronizedList((List) filled) : Collections.unmodifiableList((List) filled);
    }
}
