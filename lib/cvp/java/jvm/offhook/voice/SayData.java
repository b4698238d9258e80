package offhook.voice;

import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.values.Scope;
import offhook.values.Store;

/** The data of a Say It Smart item, which may be any object that session data could hold. */
public final class SayData {
    private static final String WHAT = "Say It Smart value";
    private static final String NAME = "data";

    private SayData() {}

    public static Object stored(Object data) {
        Store store = new Store(Invocation.current().application().loader);
        Scope scope = store.scope(WHAT, Json.of());
        scope.set(NAME, data);
        Object stored = scope.contents().get(NAME);
        if (store.failure() != null) throw store.failure();
        return stored;
    }

    public static Object rebuilt(Object stored) {
        return new Store(Invocation.current().application().loader).scope(WHAT, Json.of(NAME, stored)).get(NAME);
    }
}
