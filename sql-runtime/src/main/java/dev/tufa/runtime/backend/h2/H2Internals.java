package dev.tufa.runtime.backend.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.h2.Driver;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;

/** The only class that is linked with H2's. It is loaded with them, so it may use no other class of this package. */
public final class H2Internals implements H2Access {
    @Override
    public Driver driver() {
        return Driver.load();
    }

    /** A join's inner loops look only at the session's flag, which {@code Statement.cancel} does not set. */
    @Override
    public void interrupt(Connection connection, Statement statement) throws SQLException {
        if (connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local) {
            local.cancel();
        } else {
            statement.cancel();
        }
    }

    @Override
    public void clearInterrupt(Connection connection) {
        try {
            if (connection instanceof JdbcConnection h2 && h2.getSession() instanceof SessionLocal local) {
                local.checkCanceled();
            }
        } catch (DbException wasPending) {
            // Reporting the interrupt is what clears it.
        }
    }

    @Override
    public void setLockTimeout(Connection connection, int milliseconds) {
        if (connection instanceof JdbcConnection h2 && h2.getSession() instanceof SessionLocal local) {
            local.setLockTimeout(milliseconds);
        }
    }
}
