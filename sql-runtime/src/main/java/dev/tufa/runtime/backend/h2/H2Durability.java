package dev.tufa.runtime.backend.h2;

import static org.h2.api.ErrorCode.ADMIN_RIGHTS_REQUIRED;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Has H2 write each commit before it acknowledges it and, if the settings ask for that, force it to the disk. */
record H2Durability(H2Url url, Settings settings) {
    private static final String SYNC = "CHECKPOINT SYNC";

    /** By default H2 acknowledges a commit up to half a second before it writes it. */
    void removeWriteDelay(Statement statement) throws SQLException {
        if (url.isInMemory()
                || url.hasSetting("WRITE_DELAY")
                || (settings.transientSchema().isPresent() && !settings.syncCommits())
                || statement.getConnection().isReadOnly()) {
            return;
        }
        try {
            statement.execute("SET WRITE_DELAY 0");
        } catch (SQLException failure) {
            if (failure.getErrorCode() != ADMIN_RIGHTS_REQUIRED) {
                throw failure;
            }
        }
    }

    /** Refuses an account or a database whose commits cannot be forced, before there is one to lose. */
    void checkSync(Statement statement) throws SQLException {
        if (!syncs(statement.getConnection())) {
            return;
        }
        try {
            H2Commits.alone(statement.getConnection(), () -> statement.execute(SYNC));
        } catch (SQLException failure) {
            if (failure.getErrorCode() != ADMIN_RIGHTS_REQUIRED) {
                throw failure;
            }
            throw new TufaException(
                    ErrorCode.PERMISSION_DENIED,
                    "Only an administrator of " + url.describe() + " can force commits to the disk.",
                    failure);
        }
        // With a delay another thread writes the commits, and might do so after the file was forced.
        try (ResultSet immediate = statement.executeQuery(
                "SELECT 1 FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'WRITE_DELAY' AND SETTING_VALUE = '0'")) {
            if (!immediate.next()) {
                throw H2Settings.refusal(
                                url.describe(), "a WRITE_DELAY", "under which commits cannot be forced to the disk")
                        .withHint("Put WRITE_DELAY=0 in its URL.");
            }
        }
    }

    void sync(Connection connection) throws SQLException {
        H2Connector.H2.writeHeader(connection);
        if (syncs(connection)) {
            try (Statement statement = connection.createStatement()) {
                // The commit ends the empty transaction that the first command opens.
                H2Commits.alone(connection, () -> statement.execute(SYNC + "; COMMIT"));
            }
        }
    }

    private boolean syncs(Connection connection) throws SQLException {
        return settings.syncCommits() && !url.isInMemory() && !connection.isReadOnly();
    }
}
