package dev.tufa.jdbc.driver;

import dev.tufa.jdbc.TufaConnection;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.result.JdbcArray;
import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.JdbcStruct;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.Unwrappable;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Struct;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Connection} that need no database: overloads, fixed settings and unsupported features. */
abstract class ConnectionDefaults extends Unwrappable implements TufaConnection {
    private @Nullable SQLWarning warnings;

    abstract PreparedStatement prepare(String text, boolean keepsKeys) throws SQLException;

    final void checkOpen() throws SQLException {
        if (isClosed()) {
            throw JdbcErrors.connectionClosed();
        }
    }

    private void warn(String message) {
        SQLWarning warning = new SQLWarning(message, "01000");
        if (warnings == null) {
            warnings = warning;
        } else if (!message.equals(warnings.getMessage())) {
            warnings.setNextWarning(warning);
        }
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return warnings;
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
        warnings = null;
    }

    @Override
    public Statement createStatement(int type, int concurrency) throws SQLException {
        return createStatement(type, concurrency, getHoldability());
    }

    @Override
    public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
        checkCursor(type, concurrency, holdability);
        return createStatement();
    }

    @Override
    public PreparedStatement prepareStatement(String text) throws SQLException {
        return prepare(text, false);
    }

    @Override
    public PreparedStatement prepareStatement(String text, int type, int concurrency) throws SQLException {
        return prepareStatement(text, type, concurrency, getHoldability());
    }

    @Override
    public PreparedStatement prepareStatement(String text, int type, int concurrency, int holdability)
            throws SQLException {
        checkCursor(type, concurrency, holdability);
        return prepare(text, false);
    }

    @Override
    public PreparedStatement prepareStatement(String text, int keys) throws SQLException {
        return prepare(text, keys == Statement.RETURN_GENERATED_KEYS);
    }

    @Override
    public PreparedStatement prepareStatement(String text, int[] columns) throws SQLException {
        throw StatementDefaults.keyColumns();
    }

    @Override
    public PreparedStatement prepareStatement(String text, String[] columns) throws SQLException {
        throw StatementDefaults.keyColumns();
    }

    private void checkCursor(int type, int concurrency, int holdability) throws SQLException {
        if (type != ResultSet.TYPE_FORWARD_ONLY || concurrency != ResultSet.CONCUR_READ_ONLY) {
            throw JdbcErrors.unsupported("result sets that scroll or can be updated");
        }
        setHoldability(holdability);
    }

    @Override
    public void setHoldability(int holdability) throws SQLException {
        if (holdability != getHoldability()) {
            throw JdbcErrors.unsupported("result sets that outlive a commit");
        }
    }

    @Override
    public int getHoldability() throws SQLException {
        checkOpen();
        return ResultSet.CLOSE_CURSORS_AT_COMMIT;
    }

    @Override
    public void setTransactionIsolation(int level) throws SQLException {
        checkOpen();
        switch (level) {
            case TRANSACTION_REPEATABLE_READ -> {}
            case TRANSACTION_READ_UNCOMMITTED, TRANSACTION_READ_COMMITTED ->
                warn("Every transaction reads one snapshot, so the isolation level stays REPEATABLE READ.");
            case TRANSACTION_SERIALIZABLE ->
                throw JdbcErrors.unsupported("SERIALIZABLE: transactions read one snapshot");
            default -> throw JdbcErrors.misuse("There is no isolation level " + level + ".");
        }
    }

    @Override
    public int getTransactionIsolation() throws SQLException {
        checkOpen();
        return TRANSACTION_REPEATABLE_READ;
    }

    @Override
    public String getCatalog() throws SQLException {
        checkOpen();
        return BridgeCatalog.CATALOG;
    }

    @Override
    public void setCatalog(String catalog) throws SQLException {
        if (!getCatalog().equalsIgnoreCase(catalog)) {
            warn("The only catalog is '" + getCatalog() + "'.");
        }
    }

    @Override
    public void setSchema(String schema) throws SQLException {
        if (!getSchema().equalsIgnoreCase(schema)) {
            warn("A connection stays with its database, '" + getSchema() + "'. Set the 'database' property instead.");
        }
    }

    @Override
    public String nativeSQL(String text) throws SQLException {
        checkOpen();
        return text;
    }

    @Override
    public Array createArrayOf(String typeName, @Nullable Object[] elements) throws SQLException {
        checkOpen();
        return new JdbcArray(JdbcType.named(typeName), Arrays.asList(elements.clone()));
    }

    @Override
    public Struct createStruct(String typeName, @Nullable Object[] attributes) throws SQLException {
        checkOpen();
        return new JdbcStruct(typeName, Arrays.asList(attributes.clone()));
    }

    @Override
    public Map<String, Class<?>> getTypeMap() throws SQLException {
        checkOpen();
        return new HashMap<>();
    }

    @Override
    public void setTypeMap(Map<String, Class<?>> types) throws SQLException {
        if (!types.isEmpty()) {
            throw JdbcErrors.unsupported("custom type maps");
        }
    }

    @Override
    public void setClientInfo(String name, @Nullable String value) {
        warn("Tufa keeps no client information.");
    }

    @Override
    public void setClientInfo(Properties properties) {
        properties.stringPropertyNames().forEach(name -> setClientInfo(name, properties.getProperty(name)));
    }

    @Override
    public @Nullable String getClientInfo(String name) throws SQLException {
        return getClientInfo().getProperty(name);
    }

    @Override
    public Properties getClientInfo() throws SQLException {
        checkOpen();
        return new Properties();
    }

    @Override
    public void setNetworkTimeout(Executor executor, int milliseconds) throws SQLException {
        throw JdbcErrors.unsupported("setNetworkTimeout: set the backend's 'socketTimeout' property");
    }

    @Override
    public int getNetworkTimeout() throws SQLException {
        throw JdbcErrors.unsupported("getNetworkTimeout");
    }

    @Override
    public CallableStatement prepareCall(String text) throws SQLException {
        throw JdbcErrors.unsupported("stored procedures");
    }

    @Override
    public CallableStatement prepareCall(String text, int type, int concurrency) throws SQLException {
        throw JdbcErrors.unsupported("stored procedures");
    }

    @Override
    public CallableStatement prepareCall(String text, int type, int concurrency, int holdability) throws SQLException {
        throw JdbcErrors.unsupported("stored procedures");
    }

    @Override
    public Blob createBlob() throws SQLException {
        throw JdbcErrors.unsupported("Blob values");
    }

    @Override
    public Clob createClob() throws SQLException {
        throw JdbcErrors.unsupported("Clob values");
    }

    @Override
    public NClob createNClob() throws SQLException {
        throw JdbcErrors.unsupported("NClob values");
    }

    @Override
    public SQLXML createSQLXML() throws SQLException {
        throw JdbcErrors.unsupported("SQLXML values");
    }
}
