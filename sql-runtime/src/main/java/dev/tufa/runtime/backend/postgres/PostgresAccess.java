package dev.tufa.runtime.backend.postgres;

import dev.tufa.api.Access;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gives a transaction its role and settings, which the server takes back when the transaction ends. */
final class PostgresAccess {
    private PostgresAccess() {}

    /** The role comes first, so that the settings are held to its rights. */
    static void assume(SqlSession session, Access access) {
        List<String> namesAndValues = new ArrayList<>();
        if (access.role() != null) {
            namesAndValues.addAll(List.of("role", access.role()));
        }
        access.settings().forEach((name, value) -> namesAndValues.addAll(List.of(checked(name), value)));
        String calls =
                String.join(", ", Collections.nCopies(namesAndValues.size() / 2, "pg_catalog.set_config(?, ?, true)"));
        try {
            session.list(
                    "SELECT " + calls,
                    statement -> {
                        for (int index = 0; index < namesAndValues.size(); index++) {
                            statement.setString(index + 1, namesAndValues.get(index));
                        }
                    },
                    row -> true);
        } catch (TufaException failure) {
            if (failure.getCause() instanceof SQLException cause
                    && String.valueOf(cause.getSQLState()).matches("(22|42|25|55P02).*")) {
                throw new TufaException(
                                ErrorCode.INVALID_ACCESS,
                                "PostgreSQL refused the transaction's role or a setting.",
                                cause)
                        .withHint(SqlCatalog.reason(cause));
            }
            throw failure;
        }
    }

    private static String checked(String name) {
        if (name.equalsIgnoreCase("role") || name.equalsIgnoreCase("session_authorization")) {
            throw new TufaException(ErrorCode.INVALID_ACCESS, "'" + name + "' cannot be given as a setting.")
                    .withHint("Name the role itself, as with --role.");
        }
        return name;
    }
}
