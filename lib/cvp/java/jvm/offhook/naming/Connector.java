package offhook.naming;

import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import offhook.runtime.Invocation;

/** Opens connections to one database, with the application's own driver. No message quotes the URL, which may hold a password. */
final class Connector {
    /** Drivers from before JDBC 4 do not announce themselves. */
    private static final List<String> OLD_DRIVERS = List.of(
            "com.mysql.jdbc.Driver",
            "org.postgresql.Driver",
            "oracle.jdbc.OracleDriver",
            "com.microsoft.sqlserver.jdbc.SQLServerDriver",
            "net.sourceforge.jtds.jdbc.Driver",
            "com.informix.jdbc.IfxDriver");

    private final String variable;
    private final ClassLoader loader;
    private final Invocation first;

    Connector(String variable, ClassLoader loader, Invocation first) {
        this.variable = variable;
        this.loader = loader;
        this.first = first;
    }

    /** The variable is read for each connection, as code keeps its DataSource while a secret is rotated. */
    private String environment(String name) {
        return (Invocation.current() == null ? first : Invocation.current()).environment(name);
    }

    /** @param user replaces the URL's, unless it is null. */
    Connection open(String user, String password) throws SQLException {
        JdbcAddress address;
        try {
            address = JdbcAddress.of(environment(variable).trim(), environment("OFFHOOK_TLS_CA"));
        } catch (IllegalArgumentException | IOException failure) {
            throw new SQLException(variable + " cannot be used: " + failure.getMessage(), "08001");
        }
        Properties properties = address.properties();
        if (user != null) properties.setProperty("user", user);
        if (user != null) properties.setProperty("password", password == null ? "" : password);
        List<Driver> drivers = drivers();
        for (String url : address.urls()) {
            for (Driver driver : drivers) if (driver.acceptsURL(url)) return driver.connect(url, properties);
        }
        String scheme = address.urls().get(0).split(":")[1];
        throw new SQLException("no JDBC driver takes the " + scheme + " URL in " + variable + "; put the driver's jar in a lib folder", "08001");
    }

    private List<Driver> drivers() {
        List<Driver> drivers = new ArrayList<>();
        for (Iterator<Driver> listed = ServiceLoader.load(Driver.class, loader).iterator(); ; ) {
            try {
                if (!listed.hasNext()) break;
                drivers.add(listed.next());
            } catch (ServiceConfigurationError broken) {
                System.err.println("a JDBC driver cannot be loaded: " + broken);
            }
        }
        for (String name : OLD_DRIVERS) {
            if (loader.getResource(name.replace('.', '/') + ".class") == null) continue;
            try {
                drivers.add((Driver) Class.forName(name, true, loader).getConstructor().newInstance());
            } catch (ReflectiveOperationException | LinkageError broken) {
                System.err.println("the JDBC driver " + name + " cannot be loaded: " + broken);
            }
        }
        return drivers;
    }
}
