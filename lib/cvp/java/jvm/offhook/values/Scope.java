package offhook.values;

import com.audium.server.AudiumException;
import com.audium.server.action.database.ResultSetList;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import offhook.runtime.Json;

/** Named values, such as session data. Each is rebuilt when it is first asked for. */
public final class Scope {
    /** The field of a JavaValue that holds its classes and contents. */
    static final String TYPED = "@java";

    private final Store store;
    private final String what;
    private final Map<String, Object> stored;
    private final Set<String> names;
    private final Set<String> read = new LinkedHashSet<>();
    private final Map<String, Object> live = new LinkedHashMap<>();
    /** How each value that was read would be encoded if nothing had changed it. */
    private final Map<String, Object> untouched = new HashMap<>();
    private final Map<String, Object> encoded = new LinkedHashMap<>();

    Scope(Store store, String what, Map<String, Object> stored) {
        this.store = store;
        this.what = what;
        this.stored = stored;
        this.names = new LinkedHashSet<>(stored.keySet());
    }

    public synchronized Object get(String name) {
        if (name != null && !live.containsKey(name)) read.add(name);
        return live.containsKey(name) || !names.contains(name) ? live.get(name) : rebuild(name);
    }

    private Object rebuild(String name) {
        Object typed = typedOf(stored.get(name));
        try {
            Object value = typed == null ? fromJson(plainOf(stored.get(name))) : store.decoder.decode(typed);
            untouched.put(name, typed == null ? new Encoder(Map.of()).encode(value) : typed);
            live.put(name, value);
            return value;
        } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError failure) {
            Throwable why = failure.getMessage() == null && failure.getCause() != null ? failure.getCause() : failure;
            throw new AudiumException("the " + what + " \"" + name + "\" cannot be rebuilt: " + why, failure);
        }
    }

    /** A string is interned, as Decoder does. Anything else is copied, so that a change in place can be told. */
    private static Object fromJson(Object json) {
        return json instanceof String text ? text.intern() : ResultSetList.orSame(Json.parse(Json.write(json)));
    }

    /** A value that came with a transfer may be of a class that only the other application has. It then shows as its text. */
    private Object getOrText(String name) {
        try {
            return get(name);
        } catch (AudiumException failure) {
            if (!(failure.getCause() instanceof ClassNotFoundException)) throw failure;
            return Json.object(stored.get(name)).get("text");
        }
    }

    /** The value as substitution shows it. */
    public synchronized String text(String name) {
        return Objects.toString(getOrText(name), "");
    }

    public synchronized void set(String name, Object value) {
        if (name == null) throw new AudiumException(what + " needs a name, and was given null");
        names.add(name);
        live.put(name, value);
    }

    public synchronized void remove(String name) {
        names.remove(name);
        live.remove(name);
    }

    public synchronized void clear() {
        names.clear();
        live.clear();
    }

    public synchronized HashMap<String, Object> all() {
        HashMap<String, Object> all = new LinkedHashMap<>();
        for (String name : names) all.put(name, getOrText(name));
        return all;
    }

    /** The names that were asked for before they were set, whether or not they had a value. */
    public synchronized Set<String> namesRead() {
        return new LinkedHashSet<>(read);
    }

    private static Object typedOf(Object value) {
        return value instanceof Map<?, ?> object ? object.get(TYPED) : null;
    }

    /** The engine wraps JSON that happens to have that field, and leaves the wrapper's own empty. */
    private static Object plainOf(Object value) {
        return value instanceof Map<?, ?> object && object.containsKey(TYPED) ? object.get("json") : value;
    }

    /** Rebuilds each value that holds one of these objects, so that it is stored again with the object's changes. */
    synchronized void rebuildHoldersOf(Set<String> ids) {
        for (String name : names) {
            if (live.containsKey(name) || !holdsAny(typedOf(stored.get(name)), ids)) continue;
            try {
                rebuild(name);
            } catch (AudiumException unreadable) {
                // The component did not ask for this value, so it stays as it was stored.
            }
        }
    }

    private static boolean holdsAny(Object written, Set<String> ids) {
        if (written instanceof Map<?, ?> node) return ids.contains(node.get("id")) || holdsAny(node.values(), ids);
        if (written instanceof Collection<?> parts) for (Object part : parts) if (holdsAny(part, ids)) return true;
        return false;
    }

    synchronized void encode(Encoder encoder) {
        for (Map.Entry<String, Object> entry : live.entrySet()) {
            try {
                encoded.put(entry.getKey(), encoder.encode(entry.getValue()));
            } catch (Unstorable | StackOverflowError failure) {
                String why = failure instanceof Unstorable ? failure.getMessage() : "it is nested too deep";
                store.fail(new AudiumException("the " + what + " \"" + entry.getKey() + "\" cannot be stored: " + why));
            }
        }
    }

    private Map<String, Object> changed() {
        Map<String, Object> changed = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : encoded.entrySet()) {
            String name = entry.getKey();
            if (untouched.containsKey(name) && Objects.equals(untouched.get(name), entry.getValue())) continue;
            changed.put(name, Views.stored(live.get(name), entry.getValue()));
        }
        return changed;
    }

    /** The values that were set or changed, and the names that were removed. */
    public synchronized Map<String, Object> changes() {
        store.close();
        Set<String> removed = new LinkedHashSet<>(stored.keySet());
        removed.removeAll(names);
        return Json.of("set", changed(), "removed", List.copyOf(removed));
    }

    /** Every value, in the form that {@link Store#scope} takes. Ask only when the component has finished. */
    public synchronized Map<String, Object> contents() {
        store.close();
        Map<String, Object> contents = new LinkedHashMap<>(stored);
        contents.keySet().retainAll(names);
        contents.putAll(changed());
        return contents;
    }
}
