package dev.tufa.mapping.existing.generate;

import dev.tufa.mapping.existing.ColumnFit;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives tables the keys and foreign keys that their names suggest and that all their rows bear out. */
final class VerifiedKeys {
    private final SqlCatalog catalog;
    private final Omissions omissions;

    VerifiedKeys(SqlCatalog catalog, Omissions omissions) {
        this.catalog = catalog;
        this.omissions = omissions;
    }

    /** @param given the identities that the user has chosen */
    List<SqlTable> addTo(List<SqlTable> tables, Map<Table.Source, List<String>> given) throws SQLException {
        List<SqlTable> keyed = new ArrayList<>();
        for (SqlTable table : tables) {
            keyed.add(table.primaryKey().isEmpty() ? withKey(table, given.get(table.source()), tables) : table);
        }
        List<SqlTable> targets = keyed.stream()
                .filter(table -> table.primaryKey().size() == 1
                        && given.getOrDefault(table.source(), table.primaryKey())
                                .equals(table.primaryKey()))
                .sorted(Comparator.comparing(table -> -name(table).name().length()))
                .toList();
        List<SqlTable> linked = new ArrayList<>();
        for (SqlTable table : keyed) {
            linked.add(table.foreignKeys().isEmpty() ? withForeignKeys(table, targets) : table);
        }
        return linked;
    }

    private SqlTable withKey(SqlTable table, @Nullable List<String> given, List<SqlTable> all) throws SQLException {
        List<String> filled = filled(table);
        for (List<String> key : given == null ? KeyNames.identities(table, filled, all) : List.of(given)) {
            String columns = key.stream().map(Identifiers::quote).collect(Collectors.joining(", "));
            if (filled.containsAll(key)
                    && count("SELECT " + columns + from(table) + " GROUP BY " + columns + " HAVING COUNT(*) > 1")
                            == 0) {
                return table.withPrimaryKey(key);
            }
        }
        return table;
    }

    /** The columns that can be part of an identity, and have no null. */
    private List<String> filled(SqlTable table) throws SQLException {
        List<String> columns = table.columns().stream()
                .filter(ColumnFit::identifies)
                .map(SqlColumn::name)
                .toList();
        String counts = columns.stream()
                .map(column -> ", COUNT(" + Identifiers.quote(column) + ")")
                .collect(Collectors.joining());
        return read("SELECT COUNT(*)" + counts + from(table), List.of(), row -> {
            List<String> filled = new ArrayList<>();
            for (int index = 0; index < columns.size(); index++) {
                if (row.getLong(index + 2) == row.getLong(1)) {
                    filled.add(columns.get(index));
                }
            }
            return filled;
        });
    }

    private SqlTable withForeignKeys(SqlTable table, List<SqlTable> targets) throws SQLException {
        List<ForeignKey> keys = new ArrayList<>();
        for (SqlColumn column : table.columns()) {
            for (SqlTable target : targets) {
                if (mayRefer(table, column, target)) {
                    ForeignKey key =
                            new ForeignKey(List.of(column.name()), name(target), target.primaryKey(), true, false);
                    long dangling = count("SELECT %1$s%2$s WHERE %1$s IS NOT NULL EXCEPT SELECT %3$s%4$s"
                            .formatted(
                                    Identifiers.quote(column.name()),
                                    from(table),
                                    Identifiers.quote(target.primaryKey().get(0)),
                                    from(target)));
                    if (dangling == 0) {
                        keys.add(key);
                        break;
                    } else if (dangling > 0) {
                        omissions.foreignKey(
                                name(table),
                                key,
                                "its name suggests one, but that table lacks " + dangling + " of its values");
                    }
                }
            }
        }
        return table.withForeignKeys(keys);
    }

    private static boolean mayRefer(SqlTable table, SqlColumn column, SqlTable target) {
        SqlColumn key = target.column(target.primaryKey().get(0)).orElseThrow();
        boolean identifies = table.primaryKey().equals(List.of(column.name()));
        boolean same = table.source().equals(target.source());
        if (!ColumnFit.canName(column, key) || (same && identifies)) {
            return false;
        }
        // A column with its own table's name, such as the text of a tag, seldom names another row.
        return same
                ? KeyNames.namesParent(column.name()) || KeyNames.namesKey(column.name(), key.name())
                : KeyNames.namesTable(column.name(), target)
                        || (!identifies && KeyNames.namesKey(column.name(), key.name()));
    }

    /** The number of a query's rows, or -1 if the backend refuses it. */
    private long count(String select) throws SQLException {
        return read("SELECT COUNT(*) FROM (" + select + ") AS found", -1L, row -> row.getLong(1));
    }

    private <T> T read(String sql, T ifRefused, SqlCatalog.Reader<T> reader) throws SQLException {
        try {
            return catalog.run(sql, List.of(), row -> row.next() ? reader.read(row) : ifRefused);
        } catch (SQLException failure) {
            if (!catalog.isRefusal(failure)) {
                throw failure;
            }
            return ifRefused;
        }
    }

    private static String from(SqlTable table) {
        return " FROM " + table.source().fromItem() + " AS source";
    }

    private static Table.Named name(SqlTable table) {
        return (Table.Named) table.source();
    }
}
