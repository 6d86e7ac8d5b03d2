package dev.tufa.jdbc;

import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.Transaction;
import dev.tufa.jdbc.driver.ConnectionUrl;
import dev.tufa.jdbc.driver.JdbcConnection;
import dev.tufa.jdbc.metadata.Product;
import dev.tufa.jdbc.result.JdbcErrors;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The JDBC driver for {@code jdbc:tufa:} URLs. {@link DriverManager} finds it by itself. */
public final class TufaDriver implements Driver {
    static {
        try {
            DriverManager.registerDriver(new TufaDriver());
        } catch (SQLException refused) {
            throw new IllegalStateException("The Tufa driver could not be registered.", refused);
        }
    }

    /** A connection over a database that is already open. Closing it leaves the database open. */
    public static TufaConnection connect(Database database) {
        return JdbcConnection.borrowing(database, null);
    }

    /** A connection that runs its statements in {@code transaction}. Closing it leaves that open. */
    public static TufaConnection connect(Database database, Transaction transaction) {
        return JdbcConnection.borrowing(database, transaction);
    }

    @Override
    public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
        return acceptsURL(url) ? JdbcConnection.open(url, info == null ? new Properties() : info) : null;
    }

    @Override
    public boolean acceptsURL(@Nullable String url) throws SQLException {
        if (url == null) {
            throw JdbcErrors.misuse("The URL is null.");
        }
        return url.startsWith(ConnectionUrl.PREFIX);
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info) {
        Properties given = info == null ? new Properties() : info;
        List<DriverPropertyInfo> properties = new ArrayList<>();
        properties.add(property(given, "user", "The backend's user name."));
        properties.add(property(new Properties(), "password", "The backend's password."));
        properties.add(
                property(given, "database", "The Tufa database, one SQL schema of the backend; 'tufa' if absent."));
        properties.add(
                property(given, "schemaFile", "A file of mapped types and functions, for this connection only."));
        properties.add(property(given, "replicas", "Standby servers for reads, as host:port,host:port."));
        properties.add(property(given, "role", "The PostgreSQL role under which each transaction runs."));
        properties.add(
                property(given, "slowQueryMillis", "How long a query may take before it is logged as a warning."));
        properties.add(property(given, "syncCommits", "Whether H2 forces each commit to the disk: true or false."));
        Limits.NAMES.forEach(name -> properties.add(property(given, name, "A limit on each query.")));
        return properties.toArray(DriverPropertyInfo[]::new);
    }

    private static DriverPropertyInfo property(Properties given, String name, String description) {
        DriverPropertyInfo property = new DriverPropertyInfo(name, given.getProperty(name));
        property.description = description;
        return property;
    }

    @Override
    public int getMajorVersion() {
        return Product.MAJOR_VERSION;
    }

    @Override
    public int getMinorVersion() {
        return Product.MINOR_VERSION;
    }

    /** False: compliance asks for SQL that writes, and the bridge only reads. */
    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw JdbcErrors.unsupported("java.util.logging");
    }
}
