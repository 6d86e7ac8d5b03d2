package dev.tufa.jdbc.driver;

import dev.tufa.api.Transaction;
import dev.tufa.jdbc.result.JdbcErrors;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/** A savepoint, which JDBC knows by its name or else by its number. */
record JdbcSavepoint(int id, @Nullable String name, Transaction.Savepoint mark) implements Savepoint {
    @Override
    public int getSavepointId() throws SQLException {
        if (name != null) {
            throw JdbcErrors.misuse("A named savepoint has no number.");
        }
        return id;
    }

    @Override
    public String getSavepointName() throws SQLException {
        if (name == null) {
            throw JdbcErrors.misuse("The savepoint has no name.");
        }
        return name;
    }
}
