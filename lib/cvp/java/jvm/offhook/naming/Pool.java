package offhook.naming;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.logging.Logger;
import javax.sql.DataSource;

/**
 * Connections kept between components. Timers stand still while Lambda freezes an instance, so a connection's age is
 * read from the clock when it is next wanted. The pool forgets what it lends, so code that never closes cannot drain it.
 */
final class Pool implements DataSource {
    private static final long MAX_IDLE_MS = 30_000;
    private static final int MOST_IDLE = 4;
    private static final int CHECK_SECONDS = 1;

    private record Idle(Connection connection, long since) {}

    private final Connector connector;
    private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();

    Pool(Connector connector) {
        this.connector = connector;
    }

    @Override
    public Connection getConnection() throws SQLException {
        for (Idle next = idle.pollFirst(); next != null; next = idle.pollFirst()) {
            boolean recent = System.currentTimeMillis() - next.since < MAX_IDLE_MS;
            if (recent && answers(next.connection)) return Lease.of(next.connection, this);
            discard(next.connection);
        }
        return Lease.of(connector.open(null, null), this);
    }

    /** Another user's connection is never shared. */
    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        return connector.open(user, password);
    }

    private static boolean answers(Connection connection) {
        try {
            return connection.isValid(CHECK_SECONDS);
        } catch (SQLException | AbstractMethodError cannotTell) {
            return false;
        }
    }

    void takeBack(Connection connection) {
        if (idle.size() < MOST_IDLE) idle.addFirst(new Idle(connection, System.currentTimeMillis()));
        else discard(connection);
    }

    static void discard(Connection connection) {
        try {
            connection.close();
        } catch (SQLException alreadyLost) {
            // Nobody waits for this connection.
        }
    }

    @Override
    public PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter writer) {}

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public void setLoginTimeout(int seconds) {}

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException("this DataSource has no logger");
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }

    @Override
    public <Kind> Kind unwrap(Class<Kind> type) throws SQLException {
        if (!isWrapperFor(type)) throw new SQLException("this DataSource is no " + type.getName());
        return type.cast(this);
    }
}
