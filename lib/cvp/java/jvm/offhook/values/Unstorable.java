package offhook.values;

/** A value holds something that cannot leave the JVM, such as a connection. */
final class Unstorable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String path;
    private final String type;

    Unstorable(Class<?> type) {
        this("", type.getName());
    }

    private Unstorable(String path, String type) {
        super((path.isEmpty() ? "it" : "its part " + path) + " is a " + type + "; keep live objects in application data");
        this.path = path;
        this.type = type;
    }

    /** The same failure, seen from the object that has the value at this field or index. */
    Unstorable within(String step) {
        return new Unstorable(step + path, type);
    }
}
