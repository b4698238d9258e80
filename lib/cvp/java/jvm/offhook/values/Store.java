package offhook.values;

import com.audium.server.AudiumException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The objects that travel in the call record, for one invocation. Its scopes may share objects with each other. */
public final class Store {
    final Decoder decoder;

    private final List<Scope> scopes = new ArrayList<>();
    private AudiumException failure;
    private boolean closed;

    public Store(ClassLoader loader) {
        decoder = new Decoder(loader);
    }

    /** @param stored each name's value as the engine keeps it: plain JSON, or a JavaValue. */
    public Scope scope(String what, Map<String, Object> stored) {
        Scope scope = new Scope(this, what, stored);
        scopes.add(scope);
        return scope;
    }

    /** Encodes whatever the component may have changed, in place too. After this, each scope knows its changes. */
    public void close() {
        if (closed) return;
        closed = true;
        // An object that was reached under one name may be part of a value under another.
        Set<String> reached = new HashSet<>(decoder.ids.values());
        if (!reached.isEmpty()) for (Scope scope : scopes) scope.rebuildHoldersOf(reached);
        Encoder encoder = new Encoder(decoder.ids);
        for (Scope scope : scopes) scope.encode(encoder);
    }

    void fail(AudiumException unstorable) {
        if (failure == null) failure = unstorable;
    }

    /** Names the first value that could not be stored, if any. The others are stored all the same. */
    public AudiumException failure() {
        return failure;
    }
}
