package dev.tufa.runtime.backend.h2;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Refuses an H2 database whose settings change what Tufa's SQL means. They hold for all its connections. */
final class H2Settings {
    /** Others read empty text as null, allow only one null in a unique index, or lack syntax that Tufa uses. */
    private static final List<String> MODES = List.of("REGULAR", "LEGACY", "PostgreSQL", "MySQL", "MariaDB");

    private static final String QUERY = "SELECT SETTING_NAME, SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS"
            + " WHERE SETTING_NAME IN ('MODE', 'COLLATION', 'IGNORECASE')";

    private H2Settings() {}

    static void check(Statement statement, String location) throws SQLException {
        try (ResultSet settings = statement.executeQuery(QUERY)) {
            while (settings.next()) {
                check(settings.getString(1), settings.getString(2), location);
            }
        }
    }

    private static void check(String name, String value, String location) {
        if (name.equals("MODE") && !MODES.contains(value)) {
            throw refusal(location, "MODE=" + value, "which changes what SQL means")
                    .withHint("Leave MODE out of the URL, or choose one of " + String.join(", ", MODES) + ".");
        } else if (name.equals("IGNORECASE") && !value.equals("0")) {
            throw refusal(location, "IGNORECASE", "under which different strings are equal")
                    .withHint(
                            "Leave it out of the URL and run SET IGNORECASE FALSE. Existing columns stay as they are, and can be mapped.");
        } else if (name.equals("COLLATION") && !value.equals("OFF")) {
            throw refusal(location, "COLLATION=" + value, "under which different strings can be equal")
                    .withHint("Copy the tables to a database without a collation, with H2's SCRIPT and RUNSCRIPT.");
        }
    }

    static TufaException refusal(String location, String setting, String reason) {
        return new TufaException(
                ErrorCode.UNSUITABLE_BACKEND, "The H2 database " + location + " has " + setting + ", " + reason + ".");
    }
}
