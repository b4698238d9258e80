package offhook.values;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;

/** The JDK's values that hold none of the application's objects, each as one string. */
final class Leaves {
    private static final Set<Class<?>> IMMUTABLE = Set.of(
            Integer.class, Long.class, Short.class, Byte.class, Double.class, Float.class, Character.class,
            BigDecimal.class, BigInteger.class);
    private static final Set<Class<?>> MUTABLE =
            Set.of(StringBuilder.class, StringBuffer.class, AtomicInteger.class, AtomicLong.class, AtomicBoolean.class);

    /** Only these are written and read by Java's serialization, which must never build a class of a stranger's choosing. */
    private static final List<String> SERIALIZED = List.of(
            "java.time.", "java.text.", "java.math.", "sun.util.calendar.", "sun.util.BuddhistCalendar",
            "java.sql.Date", "java.sql.Time", "java.util.Calendar", "java.util.GregorianCalendar", "java.util.TimeZone",
            "java.util.SimpleTimeZone", "java.util.Locale", "java.util.Currency", "java.util.UUID", "java.util.BitSet",
            "java.util.Random", "java.util.regex.Pattern", "java.io.File", "java.net.URI", "java.net.URL",
            "java.util.Collections$ReverseComparator", "java.util.Comparators$Natural", "java.lang.String$Case",
            "javax.xml.namespace.QName", "com.sun.org.apache.xerces.internal.dom.",
            "com.sun.org.apache.xerces.internal.jaxp.datatype.");
    /** What those hold inside. */
    private static final Set<String> PARTS = Set.of(
            "java.lang.Object", "java.lang.String", "java.lang.Enum", "java.lang.Number", "java.lang.Integer",
            "java.lang.StackTraceElement", "java.util.Date", "java.util.Map$Entry", "java.util.HashMap", "java.util.Hashtable",
            "java.util.Vector", "java.util.ArrayList", "java.util.Collections$EmptyList",
            "java.util.Collections$UnmodifiableList", "java.util.Collections$UnmodifiableCollection");

    private Leaves() {}

    static boolean isImmutable(Object value) {
        return value == null || value instanceof String || value instanceof Boolean || value instanceof Enum<?>
                || IMMUTABLE.contains(value.getClass());
    }

    private static boolean isSerialized(Class<?> type) {
        if (Classes.isOwn(type) || !Serializable.class.isAssignableFrom(type)) return false;
        for (String prefix : SERIALIZED) if (type.getName().startsWith(prefix)) return true;
        return Throwable.class.isAssignableFrom(type);
    }

    /** Gives null if the value is not one of these. */
    static String write(Object value) {
        Class<?> type = value.getClass();
        if (IMMUTABLE.contains(type) || MUTABLE.contains(type)) return value.toString();
        if (type == Date.class) return Long.toString(((Date) value).getTime());
        if (value instanceof byte[] bytes) return Base64.getEncoder().encodeToString(bytes);
        if (value instanceof char[] characters) return new String(characters);
        if (type == Logger.class) return ((Logger) value).getName();
        if (value instanceof Class<?> named) return named.getName();
        return isSerialized(type) ? serialize(value) : null;
    }

    private static String serialize(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> part) {
                if (!isAllowed(part)) throw new Unstorable(part);
            }
        }) {
            out.writeObject(value);
        } catch (IOException failure) {
            throw new Unstorable(value.getClass());
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static boolean isAllowed(Class<?> type) {
        if (type.isArray()) return isAllowed(type.getComponentType());
        return type.isPrimitive() || PARTS.contains(type.getName()) || isSerialized(type);
    }

    static Object read(Class<?> type, String text, ClassLoader loader) throws ReflectiveOperationException, IOException {
        if (type == Character.class) return text.charAt(0);
        if (type == AtomicInteger.class) return new AtomicInteger(Integer.parseInt(text));
        if (type == AtomicLong.class) return new AtomicLong(Long.parseLong(text));
        if (type == AtomicBoolean.class) return new AtomicBoolean(Boolean.parseBoolean(text));
        if (type == Integer.class) return Integer.valueOf(text);
        if (type == Long.class) return Long.valueOf(text);
        if (type == Short.class) return Short.valueOf(text);
        if (type == Byte.class) return Byte.valueOf(text);
        if (IMMUTABLE.contains(type) || MUTABLE.contains(type)) return type.getConstructor(String.class).newInstance(text);
        if (type == Date.class) return new Date(Long.parseLong(text));
        if (type == byte[].class) return Base64.getDecoder().decode(text);
        if (type == char[].class) return text.toCharArray();
        if (type == Logger.class) return Logger.getLogger(text);
        if (type == Class.class) return Class.forName(text, false, loader);
        ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)));
        in.setObjectInputFilter(part -> part.serialClass() == null || isAllowed(part.serialClass())
                ? ObjectInputFilter.Status.ALLOWED
                : ObjectInputFilter.Status.REJECTED);
        return in.readObject();
    }
}
