package dev.tufa.runtime.catalog;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.text.SchemaCodec;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The table {@code tufa_catalog}: named entries of text, among them the format, the schema, the
 * physical layout, and a random stamp that every schema commit replaces.
 */
public final class CatalogTable {

    public static final String STAMP = "stamp";
    public static final String IDENTITY = "identity";
    static final String SCHEMA = "schema";
    static final String ROW_KEYS = "row keys";
    static final String LAYOUT = "layout";

    static final String FORMAT = "format";
    private static final String OWNS_SQL_SCHEMA = "owns-sql-schema";
    private static final String SETTING = "setting:";
    static final String NAME = "tufa_catalog";
    private static final Set<String> COLUMNS = Set.of("tufa_entry", "tufa_content");
    private static final int LONGEST_NAME_BYTES = 63;

    private final String database;
    private final String table;
    private final Map<String, String> firstSettings;

    public CatalogTable(String database) {
        this(database, Map.of());
    }

    /** @param firstSettings what a new catalog holds from the commit that makes it */
    public CatalogTable(String database, Map<String, String> firstSettings) {
        this.firstSettings = firstSettings;
        if (!isLegalName(database)) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "'" + database + "' cannot be the name of a database.")
                    .withHint("A name takes 1 to 63 bytes, holds no NUL, and is not one that a backend reserves.");
        }
        this.database = database;
        this.table = qualified(NAME);
    }

    static boolean isLegalName(String database) {
        int bytes = database.getBytes(StandardCharsets.UTF_8).length;
        return bytes > 0
                && bytes <= LONGEST_NAME_BYTES
                && database.indexOf(0) < 0
                && !database.startsWith("pg_")
                && !database.equalsIgnoreCase("information_schema");
    }

    public String database() {
        return database;
    }

    /** Whether a stamp was made under storage format 1, where it is all hexadecimal digits. */
    public static boolean isOfFormat1(String stamp) {
        return !stamp.startsWith("s");
    }

    static String newStamp() {
        return "s" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong() ^ System.nanoTime())
                + HexFormat.of().toHexDigits(System.currentTimeMillis()).substring(4);
    }

    /** The query for one of Tufa's own entries. */
    public String select(String entry) {
        return "SELECT \"tufa_content\" FROM " + table + " WHERE \"tufa_entry\" = '" + entry + "'";
    }

    /** Whether the table exists. A table of that name with other columns is someone else's. */
    boolean exists(SqlSession session, NativeStorage storage) {
        List<String> columns = session.list(
                storage.columnsQuery(),
                statement -> {
                    statement.setString(1, database);
                    statement.setString(2, NAME);
                },
                row -> row.getString(1));
        if (!columns.isEmpty() && !columns.containsAll(COLUMNS)) {
            throw new TufaException(
                            ErrorCode.FOREIGN_TABLE,
                            "The SQL schema '" + database + "' has a table '" + NAME + "' that Tufa did not make.")
                    .withHint("Choose another database name. Nothing was changed.");
        }
        return !columns.isEmpty();
    }

    /** All entries, after checking that this release understands them. */
    Map<String, String> read(SqlSession session) {
        Map<String, String> entries = new HashMap<>();
        session.list(
                        "SELECT \"tufa_entry\", \"tufa_content\" FROM " + table,
                        SqlSession.Binder.NONE,
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        String format = entries.get(FORMAT);
        if (!entries.isEmpty()
                && IntStream.rangeClosed(1, StoragePlan.FORMAT)
                        .noneMatch(known -> Integer.toString(known).equals(format))) {
            throw new TufaException(
                            ErrorCode.NEWER_FORMAT,
                            "The database '" + database + "' has format " + format
                                    + ", and this release of Tufa reads formats up to " + StoragePlan.FORMAT + ".")
                    .withHint("Use a newer release. Nothing was changed.");
        }
        return entries;
    }

    /** Makes an empty catalog, and returns its stamp. On H2 the tables stay if the rest is cut short. */
    String create(SqlSession session, NativeStorage storage) {
        boolean hadSchema = !session.list(
                        storage.schemaQuery(), statement -> statement.setString(1, database), row -> true)
                .isEmpty();
        if (!hadSchema) {
            session.execute("CREATE SCHEMA IF NOT EXISTS " + Identifiers.quote(database));
        }
        session.execute("CREATE TABLE IF NOT EXISTS " + table
                + " (\"tufa_entry\" VARCHAR PRIMARY KEY, \"tufa_content\" VARCHAR NOT NULL)");
        String stamp = newStamp();
        Map<String, String> entries = new TreeMap<>(Map.of(
                FORMAT,
                String.valueOf(StoragePlan.FORMAT),
                STAMP,
                stamp,
                IDENTITY,
                stamp,
                OWNS_SQL_SCHEMA,
                String.valueOf(!hadSchema),
                SCHEMA,
                SchemaCodec.encode(Schema.EMPTY),
                LAYOUT,
                ""));
        firstSettings.forEach((key, content) -> entries.put(SETTING + key, content));
        entries.forEach((entry, content) -> insert(session, entry, content));
        return stamp;
    }

    /** Drops the table, and says whether Tufa made the SQL schema around it. */
    boolean drop(JdbcSession session) {
        boolean ownsSchema = Boolean.parseBoolean(read(session).get(OWNS_SQL_SCHEMA));
        session.execute("DROP TABLE " + table);
        return ownsSchema;
    }

    /** Drops the SQL schema, unless someone else has put anything in it. */
    void dropSqlSchema(JdbcSession session) {
        try {
            session.execute("DROP SCHEMA " + Identifiers.quote(database) + " RESTRICT");
        } catch (TufaException notEmpty) {
            if (session.isBroken()) {
                throw notEmpty;
            }
        }
    }

    void write(SqlSession session, String entry, String content) {
        long changed =
                session.update("UPDATE " + table + " SET \"tufa_content\" = ? WHERE \"tufa_entry\" = ?", statement -> {
                    statement.setString(1, content);
                    statement.setString(2, entry);
                });
        if (changed == 0) {
            insert(session, entry, content);
        }
    }

    /** A setting that a part of Tufa keeps beside the schema. */
    public Optional<String> setting(SqlSession session, String key) {
        return Optional.ofNullable(settings(session, key).get(key));
    }

    /** Those of the settings that are there, read at one moment. */
    Map<String, String> settings(SqlSession session, String... keys) {
        return session
                .list(
                        "SELECT \"tufa_entry\", \"tufa_content\" FROM " + table + " WHERE \"tufa_entry\" IN (?"
                                + ", ?".repeat(keys.length - 1) + ")",
                        statement -> {
                            for (int index = 0; index < keys.length; index++) {
                                statement.setString(index + 1, SETTING + keys[index]);
                            }
                        },
                        row -> Map.entry(row.getString(1).substring(SETTING.length()), row.getString(2)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public void putSetting(SqlSession session, String key, String content) {
        write(session, SETTING + key, content);
    }

    private void insert(SqlSession session, String entry, String content) {
        session.update("INSERT INTO " + table + " (\"tufa_entry\", \"tufa_content\") VALUES (?, ?)", statement -> {
            statement.setString(1, entry);
            statement.setString(2, content);
        });
    }

    private String qualified(String name) {
        return Identifiers.qualified(database, name);
    }
}
