package offhook.values;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Map;

/** Takes the application's own objects apart and makes them again, whether or not they are Serializable. */
final class Classes {
    private static final ClassValue<Map<String, Field>> FIELDS = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields = new LinkedHashMap<>();
            // An exception keeps what the JDK's classes hold too, such as an SQL state, but not its stack.
            boolean thrown = Throwable.class.isAssignableFrom(type);
            for (Class<?> owner = type; thrown ? owner != Object.class : isOwn(owner); owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (Modifier.isStatic(field.getModifiers())) continue;
                    if (owner == Throwable.class && !field.getName().equals("detailMessage") && !field.getName().equals("cause")) continue;
                    field.setAccessible(true);
                    // A subclass may hide a field of its parent.
                    if (fields.putIfAbsent(field.getName(), field) != null) fields.put(field.toString(), field);
                }
            }
            return fields;
        }
    };

    private Classes() {}

    /** Whether the class is the application's, one of its libraries' or of the CVP API, as opposed to the JDK's or the runtime's. */
    static boolean isOwn(Class<?> type) {
        return !type.getModule().isNamed() && !type.isArray() && !type.isHidden() && !type.getName().startsWith("offhook.");
    }

    /** The class itself, or else the nearest class of the JDK that it extends. */
    static Class<?> baseOf(Class<?> type) {
        return isOwn(type) ? baseOf(type.getSuperclass()) : type;
    }

    static Map<String, Field> fieldsOf(Class<?> type) {
        return FIELDS.get(type);
    }

    /** A field of one of the JDK's classes, which JdkAccess has opened. */
    static Field field(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException changed) {
            throw new IllegalStateException("Offhook does not know this JDK's " + owner.getName(), changed);
        }
    }

    static Object read(Class<?> owner, String field, Object instance) {
        return read(field(owner, field), instance);
    }

    static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Makes an instance by a constructor of its base, so that none of the application's own constructors runs again. */
    static Object allocate(Class<?> type, Constructor<?> ofBase, Object... arguments) throws ReflectiveOperationException {
        if (!isOwn(type)) return ofBase.newInstance(arguments);
        // The JDK exports this class for serialization libraries, but javac warns wherever it is named.
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        Object constructor = factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(factory.getMethod("getReflectionFactory").invoke(null), type, ofBase);
        return ((Constructor<?>) constructor).newInstance(arguments);
    }
}
