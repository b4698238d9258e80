package offhook.naming;

import java.lang.reflect.Proxy;
import java.util.Hashtable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.OperationNotSupportedException;
import offhook.runtime.Invocation;

/** A read-only JNDI context with a DataSource for each database. A name stands for the same variable as in the Database element. */
public final class Names {
    private static final Map<List<Object>, Pool> POOLS = new ConcurrentHashMap<>();

    private Names() {}

    /** Every level of {@code java:comp/env/jdbc} is this same context, since each of them may be left out of a name. */
    public static Context context() {
        return (Context) Proxy.newProxyInstance(Names.class.getClassLoader(), new Class<?>[] {Context.class}, (self, method, arguments) ->
                switch (method.getName()) {
                    case "lookup", "lookupLink" -> lookUp(arguments[0].toString());
                    case "getEnvironment" -> new Hashtable<>();
                    case "close" -> null;
                    case "equals" -> self == arguments[0];
                    case "hashCode" -> System.identityHashCode(self);
                    case "toString", "getNameInNamespace" -> "java:comp/env";
                    default -> throw new OperationNotSupportedException("JNDI offers only lookup here, not " + method.getName());
                });
    }

    private static Object lookUp(String name) throws NamingException {
        String database = name.trim().replaceFirst("^(?:java:)?/?(?:comp(?:/|$))?(?:env(?:/|$))?(?:jdbc(?:/|$))?", "");
        if (database.isEmpty()) return context();
        String variable = "OFFHOOK_DATABASE_" + database.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
        Invocation invocation = Invocation.current();
        if (invocation == null) throw new NamingException("JNDI works only on a component's thread, or on one that it started");
        String url = invocation.environment(variable);
        if (url == null || url.isBlank()) {
            throw new NameNotFoundException("the JNDI name \"" + name + "\" needs " + variable + " set to the database's URL");
        }
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return POOLS.computeIfAbsent(List.of(loader, variable), absent -> new Pool(new Connector(variable, loader, invocation)));
    }
}
