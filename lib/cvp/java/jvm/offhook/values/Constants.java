package offhook.values;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Objects that a class keeps in a static final field, such as {@code JSONObject.NULL} or an enum of the kind that was written
 * by hand before Java 5. Code compares them with {@code ==}, so a copy would not do.
 */
final class Constants {
    /** The fields that could hold an instance: those of its class, of its parents, and of the class around it. */
    private static final ClassValue<List<Field>> HOLDERS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Class<?>> owners = new ArrayList<>();
            for (Class<?> owner = type; Classes.isOwn(owner); owner = owner.getSuperclass()) owners.add(owner);
            List<Field> holders = new ArrayList<>();
            try {
                if (type.getEnclosingClass() != null) owners.add(type.getEnclosingClass());
                for (Class<?> owner : owners) {
                    for (Field field : owner.getDeclaredFields()) {
                        boolean fixed = Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers());
                        if (fixed && field.getType().isAssignableFrom(type) && field.trySetAccessible()) holders.add(field);
                    }
                }
            } catch (LinkageError lacking) {
                // The class around it needs a library that is absent, so no code has read a constant from it.
            }
            return holders;
        }
    };

    private Constants() {}

    /** The class and field that hold the object, or null. One with parts that could change in place is stored as any other. */
    static String nameOf(Object value) {
        for (Field holder : HOLDERS.get(value.getClass())) {
            if (Classes.read(holder, null) == value && isFlat(value)) return nameOf(holder);
        }
        return null;
    }

    private static String nameOf(Field holder) {
        return holder.getDeclaringClass().getName() + "." + holder.getName();
    }

    private static boolean isFlat(Object value) {
        if (Classes.baseOf(value.getClass()) != Object.class) return false;
        for (Field field : Classes.fieldsOf(value.getClass()).values()) if (!Leaves.isImmutable(Classes.read(field, value))) return false;
        return true;
    }

    /** This JVM's constant of that name. It is null if its fields differ from the stored ones, as a singleton's may. */
    static Object named(Class<?> type, String name, Map<Field, Object> stored) {
        for (Field holder : HOLDERS.get(type)) {
            Object constant = nameOf(holder).equals(name) ? Classes.read(holder, null) : null;
            if (constant == null || constant.getClass() != type) continue;
            for (Field field : stored.keySet()) if (!Objects.equals(Classes.read(field, constant), stored.get(field))) return null;
            return constant;
        }
        return null;
    }
}
