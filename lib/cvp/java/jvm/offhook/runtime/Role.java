package offhook.runtime;

import java.util.Map;

/** One kind of component, such as an action or a logger. */
public interface Role {
    /** What a class extends or implements to be of this kind. */
    boolean takes(Class<?> type);

    /** Runs the component that the invocation names, and gives its result as JSON. */
    Object run(Invocation invocation) throws Exception;

    /** Adds what a build must know of the class to its entry in the manifest, a JavaClass in protocol.ts. */
    default void describe(Invocation invocation, Class<?> type, Map<String, Object> description) throws Exception {}
}
