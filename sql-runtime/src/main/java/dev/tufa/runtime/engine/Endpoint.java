package dev.tufa.runtime.engine;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.session.Connector;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** The backend that some settings lead to, and the connector to it. */
record Endpoint(Backend backend, Connector connector) {
    static Endpoint of(Settings settings) {
        if (settings.dataSource().isPresent()) {
            return behind(settings.dataSource().get(), settings);
        }
        Backend backend = Backend.at(settings.location().orElse(""));
        return new Endpoint(backend, backend.connector(settings));
    }

    private static Endpoint behind(DataSource pool, Settings settings) {
        if (!settings.properties().isEmpty() || settings.replicas().isPresent()) {
            throw new TufaException(
                    ErrorCode.INVALID_LOCATION,
                    "A data source makes its own connections, so Tufa takes no user, password, property or replica with it.");
        }
        try (Connection sample = pool.getConnection()) {
            String url = sample.getMetaData().getURL();
            Backend backend = Backend.at(url);
            if (!backend.accepts(url)) {
                throw new TufaException(
                                ErrorCode.INVALID_LOCATION,
                                "The data source leads to "
                                        + sample.getMetaData().getDatabaseProductName()
                                        + ", which Tufa does not run on.")
                        .withHint("Give it one of H2's or PostgreSQL's own connections.");
            }
            return new Endpoint(backend, backend.connector(settings, sample));
        } catch (SQLException failure) {
            throw new TufaException(
                    ErrorCode.CONNECTION_FAILED,
                    "The data source gave no connection (SQLSTATE " + failure.getSQLState() + ").",
                    failure);
        }
    }
}
