package offhook.values;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JDK's objects that only stand before another one. That one is stored, so a change to it still shows through them. */
final class Wrappers {
    private static final Pattern OF_COLLECTIONS = Pattern.compile(
            "java\\.util\\.Collections\\$(Unmodifiable|Synchronized)(?:RandomAccess)?(Collection|List|(?:Sorted|Navigable)?(?:Set|Map))");
    private static final Pattern READ_ONLY = Pattern.compile(".*(Unmodifiable|Immutable|Empty|Singleton).*");
    private static final Class<?> AS_LIST = Arrays.asList().getClass();

    private Wrappers() {}

    static boolean isWrapper(Class<?> type) {
        if (type == Optional.class || type == AS_LIST) return true;
        return type.getName().startsWith("java.util.Collections$") && OF_COLLECTIONS.matcher(type.getName()).matches();
    }

    static Object inside(Object wrapper) {
        if (wrapper instanceof Optional<?> optional) return optional.orElse(null);
        Class<?> owner = wrapper.getClass();
        if (owner == AS_LIST) return Classes.read(owner, "a", wrapper);
        while (owner.getSuperclass() != Object.class) owner = owner.getSuperclass();
        return Classes.read(owner, wrapper instanceof Map ? "m" : "c", wrapper);
    }

    static Object wrap(Class<?> type, Object inside) throws ReflectiveOperationException {
        if (type == Optional.class) return Optional.ofNullable(inside);
        if (type == AS_LIST) return Arrays.asList((Object[]) inside);
        Matcher name = OF_COLLECTIONS.matcher(type.getName());
        if (!name.matches()) throw new ClassNotFoundException(type.getName() + " is no wrapper");
        String method = (name.group(1).equals("Synchronized") ? "synchronized" : "unmodifiable") + name.group(2);
        return Collections.class.getMethod(method, Class.forName("java.util." + name.group(2))).invoke(null, inside);
    }

    /** A copy that stands for the result of {@code List.of} or the like is as read-only as that was. */
    static Object asReadOnlyAs(Class<?> type, Object copy) {
        if (type.isInstance(copy) || !READ_ONLY.matcher(type.getName()).matches()) return copy;
        if (copy instanceof NavigableMap<?, ?> map) return Collections.unmodifiableNavigableMap(map);
        if (copy instanceof NavigableSet<?> set) return Collections.unmodifiableNavigableSet(set);
        if (copy instanceof Map<?, ?> map) return Collections.unmodifiableMap(map);
        return copy instanceof Set<?> set ? Collections.unmodifiableSet(set) : Collections.unmodifiableList((List<?>) copy);
    }
}
