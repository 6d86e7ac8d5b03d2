package dev.tufa.runtime.catalog;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.Sessions;
import dev.tufa.runtime.spi.SqlSession;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the Tufa databases among a backend's SQL schemas, and the names and reservations that a host keeps in them. */
public final class Directory {
    /** The setting that holds a database's name, which its SQL schema may be unable to. */
    public static final String NAME = "host-name";

    /** The setting that is not empty while a database is reserved. */
    public static final String RESERVATION = "host-reservation";

    private static final int KEPT_CODE_POINTS = 8;
    private static final int DIGEST_BYTES = 12;

    /** The standard view shows only the columns on which the account has a right. */
    private static final String CATALOGS = "SELECT table_schema FROM information_schema.columns WHERE table_name = '"
            + CatalogTable.NAME + "' AND column_name IN ('tufa_entry', 'tufa_content')";

    private static final String WITH_BOTH_COLUMNS = " GROUP BY table_schema HAVING COUNT(*) = 2";

    private final Sessions sessions;
    private final NativeStorage storage;

    /** A Tufa database. */
    public record Entry(String name, boolean reserved) {}

    public Directory(Sessions sessions, NativeStorage storage) {
        this.sessions = sessions;
        this.storage = storage;
    }

    /** The name itself, or its start and a digest if it is too long for an SQL schema or reserved there. */
    public static String sqlSchema(String name) {
        if (CatalogTable.isLegalName(name)) {
            return name;
        }
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(name.getBytes(StandardCharsets.UTF_8));
            StringBuilder derived = new StringBuilder("tufa.");
            name.codePoints()
                    .filter(Character::isLetterOrDigit)
                    .limit(KEPT_CODE_POINTS)
                    .forEach(derived::appendCodePoint);
            return derived + "." + HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public List<Entry> all() {
        try (JdbcSession session = sessions.open()) {
            session.autoCommit();
            return session.list(CATALOGS + WITH_BOTH_COLUMNS, SqlSession.Binder.NONE, row -> row.getString(1)).stream()
                    .flatMap(sqlSchema -> read(session, sqlSchema).stream())
                    .toList();
        }
    }

    public Optional<Entry> find(String name) {
        String sqlSchema = sqlSchema(name);
        try (JdbcSession session = sessions.open()) {
            session.autoCommit();
            return hasCatalog(session, sqlSchema)
                    ? read(session, sqlSchema).filter(entry -> entry.name().equals(name))
                    : Optional.empty();
        }
    }

    /** Whether the SQL schema that a database of this name would have exists, and is not Tufa's. */
    public boolean isForeign(String name) {
        try (JdbcSession session = sessions.open()) {
            session.autoCommit();
            return hasRow(session, storage.schemaQuery(), sqlSchema(name)) && !hasCatalog(session, sqlSchema(name));
        }
    }

    private static boolean hasCatalog(SqlSession session, String sqlSchema) {
        return hasRow(session, CATALOGS + " AND table_schema = ?" + WITH_BOTH_COLUMNS, sqlSchema);
    }

    private static boolean hasRow(SqlSession session, String query, String parameter) {
        return !session.list(query, statement -> statement.setString(1, parameter), row -> true)
                .isEmpty();
    }

    /** Nothing, if the database is not yet made, has just been dropped, or the account may not read it. */
    private static Optional<Entry> read(SqlSession session, String sqlSchema) {
        try {
            CatalogTable table = new CatalogTable(sqlSchema);
            if (session.list(table.select(CatalogTable.FORMAT), SqlSession.Binder.NONE, row -> true)
                    .isEmpty()) {
                return Optional.empty();
            }
            Map<String, String> settings = table.settings(session, NAME, RESERVATION);
            return Optional.of(new Entry(
                    settings.getOrDefault(NAME, sqlSchema),
                    !settings.getOrDefault(RESERVATION, "").isEmpty()));
        } catch (TufaException failure) {
            if (failure.code() == ErrorCode.TABLE_CHANGED || failure.code() == ErrorCode.PERMISSION_DENIED) {
                return Optional.empty();
            }
            throw failure;
        }
    }
}
