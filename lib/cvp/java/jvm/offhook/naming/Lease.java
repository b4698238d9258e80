package offhook.naming;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/** A pooled connection while a component has it. Closing it ends its statements and its transaction. */
final class Lease implements InvocationHandler {
    private final Connection connection;
    private final Pool pool;
    /** They are held weakly, as code may keep one connection for good. */
    private final Set<Statement> statements = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private volatile boolean closed;
    /** A setting such as the schema was changed, which the next borrower would not expect. */
    private volatile boolean altered;

    private Lease(Connection connection, Pool pool) {
        this.connection = connection;
        this.pool = pool;
    }

    static Connection of(Connection connection, Pool pool) {
        return (Connection) Proxy.newProxyInstance(Lease.class.getClassLoader(), new Class<?>[] {Connection.class}, new Lease(connection, pool));
    }

    @Override
    public Object invoke(Object self, Method method, Object[] arguments) throws Throwable {
        return switch (method.getName()) {
            case "close" -> close();
            case "isClosed" -> closed || connection.isClosed();
            case "isValid" -> !closed && connection.isValid((Integer) arguments[0]);
            case "equals" -> self == arguments[0];
            case "hashCode" -> System.identityHashCode(self);
            case "toString" -> "a pooled " + connection.getClass().getName();
            default -> forward(method, arguments);
        };
    }

    private Object forward(Method method, Object[] arguments) throws Throwable {
        if (closed) throw new SQLException("the connection has been closed", "08003");
        String name = method.getName();
        if (name.startsWith("set") && !name.equals("setAutoCommit") && !name.equals("setSavepoint")) altered = true;
        try {
            Object result = method.invoke(connection, arguments);
            if (result instanceof Statement statement) statements.add(statement);
            return result;
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    private synchronized Object close() {
        if (closed) return null;
        closed = true;
        try {
            for (Statement statement : new ArrayList<>(statements)) statement.close();
            if (!connection.getAutoCommit()) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
        } catch (SQLException lost) {
            altered = true;
        }
        if (altered) Pool.discard(connection);
        else pool.takeBack(connection);
        return null;
    }
}
