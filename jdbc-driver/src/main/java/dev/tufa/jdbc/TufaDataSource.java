package dev.tufa.jdbc;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.driver.ConnectionUrl;
import dev.tufa.jdbc.driver.JdbcConnection;
import dev.tufa.jdbc.result.JdbcErrors;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A {@link DataSource} configured as a bean. It does not pool: give it to a pool such as HikariCP. */
public final class TufaDataSource implements DataSource {
    private final Properties properties = new Properties();
    private @Nullable String url;
    private @Nullable PrintWriter logWriter;
    private int loginTimeout;

    public TufaDataSource() {}

    public TufaDataSource(String url) {
        this.url = url;
    }

    public @Nullable String getUrl() {
        return url;
    }

    /** Sets the {@code jdbc:tufa:} URL. */
    public void setUrl(String url) {
        this.url = url;
    }

    public @Nullable String getUser() {
        return properties.getProperty("user");
    }

    public void setUser(@Nullable String user) {
        setProperty("user", user);
    }

    public void setPassword(@Nullable String password) {
        setProperty("password", password);
    }

    public @Nullable String getDatabase() {
        return properties.getProperty("database");
    }

    /** Names the Tufa database, which is one SQL schema of the backend. */
    public void setDatabase(@Nullable String database) {
        setProperty("database", database);
    }

    public @Nullable String getSchemaFile() {
        return properties.getProperty("schemaFile");
    }

    /** Names a file of mapped types and functions that are stored nowhere. */
    public void setSchemaFile(@Nullable String file) {
        setProperty("schemaFile", file);
    }

    /** Sets any property of Tufa or of the backend's driver; null removes it. */
    public void setProperty(String name, @Nullable String value) {
        properties.compute(name, (key, old) -> value);
    }

    @Override
    public Connection getConnection() throws SQLException {
        return getConnection(getUser(), properties.getProperty("password"));
    }

    @Override
    public Connection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        String url = this.url;
        if (url == null || !url.startsWith(ConnectionUrl.PREFIX)) {
            throw JdbcErrors.of(new TufaException(
                    ErrorCode.CONNECTION_FAILED, "The data source needs a URL that starts with jdbc:tufa:."));
        }
        Properties login = new Properties();
        login.putAll(properties);
        login.compute("user", (key, old) -> user);
        login.compute("password", (key, old) -> password);
        if (loginTimeout > 0) {
            JdbcErrors.call(() -> ConnectionUrl.backend(url))
                    .loginTimeoutProperty()
                    .ifPresent(name -> login.putIfAbsent(name, Integer.toString(loginTimeout)));
        }
        return JdbcConnection.open(url, login);
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return logWriter;
    }

    @Override
    public void setLogWriter(@Nullable PrintWriter writer) {
        logWriter = writer;
    }

    @Override
    public int getLoginTimeout() {
        return loginTimeout;
    }

    @Override
    public void setLoginTimeout(int seconds) {
        loginTimeout = seconds;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw JdbcErrors.unsupported("java.util.logging");
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw JdbcErrors.misuse("The data source does not wrap a '" + type.getName() + "'.");
        }
        return type.cast(this);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }
}
