package dev.tufa.mapping.existing.generate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a {@code define} query that maps the tables of some SQL schemas. */
public final class MappingGenerator {
    private static final Pattern COMMA_OUTSIDE_QUOTES = Pattern.compile(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");

    private final SqlCatalog catalog;
    private final Omissions omissions;

    private MappingGenerator(SqlCatalog catalog) {
        this.catalog = catalog;
        this.omissions = new Omissions(catalog.names());
    }

    /**
     * All names are as SQL would give them, quoted or not. The catalog's connection must be in a transaction.
     *
     * @param sqlSchemas each a name or several with commas between; none for the connection's current schema
     * @param identities for some tables and views, the columns that identify their rows
     */
    public static String generate(
            SqlCatalog catalog, List<String> sqlSchemas, Map<String, List<String>> identities, boolean writable)
            throws SQLException {
        MappingGenerator generator = new MappingGenerator(catalog);
        List<String> schemas = generator.findSchemas(sqlSchemas);
        List<SqlTable> whole = generator.read(schemas);
        List<SqlTable> declared = whole.stream().map(generator::withoutPosition).toList();
        Map<Table.Source, List<String>> given = Identities.given(catalog, declared, identities);
        List<SqlTable> tables = catalog.declaresKeys()
                ? declared
                : new VerifiedKeys(catalog, generator.omissions).addTo(declared, given);
        Set<Table.Source> verified = tables.stream()
                .filter(table -> !declared.contains(table))
                .map(SqlTable::source)
                .collect(Collectors.toSet());
        List<SqlTable> identified = IntStream.range(0, tables.size())
                .mapToObj(index -> given.containsKey(tables.get(index).source())
                        ? tables.get(index)
                        : generator.orByPosition(tables.get(index), whole.get(index)))
                .toList();
        List<TablePlan> plans =
                TablePlan.of(identified, Identities.choose(catalog, identified, given), generator.omissions);
        return new MappingWriter(catalog.names(), plans, generator.omissions, verified, writable).write(schemas);
    }

    private SqlTable withoutPosition(SqlTable table) {
        List<String> position = catalog.position(table);
        return position.isEmpty()
                ? table
                : table.narrowedTo(table.columns().stream()
                        .filter(column -> !position.contains(column.name()))
                        .toList());
    }

    /** The table with its rows' position as the key, if it has no other. */
    private SqlTable orByPosition(SqlTable table, SqlTable whole) {
        List<String> position = catalog.position(whole);
        return position.isEmpty() || !table.primaryKey().isEmpty()
                ? table
                : whole.withPrimaryKey(position).withForeignKeys(table.foreignKeys());
    }

    private List<SqlTable> read(List<String> schemas) throws SQLException {
        List<SqlTable> tables = new ArrayList<>();
        for (String schema : schemas) {
            List<Table.Named> names = catalog.tables(schema);
            passes(() -> catalog.prefetch(
                    names.stream().map(Table.Named::qualifiedName).toList()));
            for (Table.Named name : names) {
                if (catalog.names().isPath(schema)) {
                    readFile(name).ifPresent(tables::add);
                } else if (!passes(() ->
                        tables.add(readable(catalog.table(name.qualifiedName()).orElseThrow())))) {
                    omissions.table(name, "this account cannot read it");
                }
            }
        }
        return tables;
    }

    private Optional<SqlTable> readFile(Table.Named name) throws SQLException {
        try {
            return catalog.table(name.qualifiedName());
        } catch (TufaException unfit) {
            omissions.table(name, String.valueOf(unfit.getMessage()));
        } catch (SQLException failure) {
            if (!catalog.isRefusal(failure)) {
                throw failure;
            }
            omissions.table(name, SqlCatalog.reason(failure));
        }
        return Optional.empty();
    }

    /** The table, without the columns that this account may not read. It fails if those are all. */
    private SqlTable readable(SqlTable table) throws SQLException {
        String from = " FROM " + table.source().fromItem();
        if (passes(() -> catalog.probe(List.of("SELECT *" + from)))) {
            return table;
        }
        catalog.probe(List.of("SELECT 1 AS one" + from));
        List<SqlColumn> columns = new ArrayList<>();
        for (SqlColumn column : table.columns()) {
            if (passes(() -> catalog.probe(List.of("SELECT " + Identifiers.quote(column.name()) + from)))) {
                columns.add(column);
            } else {
                omissions.column((Table.Named) table.source(), column, "this account cannot read it");
            }
        }
        return table.narrowedTo(columns);
    }

    private interface Attempt {
        void run() throws SQLException;
    }

    private boolean passes(Attempt attempt) throws SQLException {
        try {
            attempt.run();
            return true;
        } catch (NoSuchElementException droppedMeanwhile) {
            return false;
        } catch (SQLException failure) {
            if (!catalog.isRefusal(failure)) {
                throw failure;
            }
            return false;
        }
    }

    private List<String> findSchemas(List<String> written) throws SQLException {
        if (written.isEmpty()) {
            return List.of(catalog.currentSchema()
                    .orElseThrow(() -> new TufaException(
                                    ErrorCode.INVALID_MAPPING, "The connection has no current SQL schema.")
                            .withHint("Name the one to map.")));
        }
        List<String> schemas = catalog.schemas();
        Set<String> found = new LinkedHashSet<>();
        for (String names : written) {
            for (String name : schemas.contains(names) || catalog.folder(names).isPresent()
                    ? new String[] {names}
                    : COMMA_OUTSIDE_QUOTES.split(names)) {
                found.add(findSchema(schemas, name.strip()));
            }
        }
        return List.copyOf(found);
    }

    private String findSchema(List<String> usual, String written) throws SQLException {
        Optional<String> folder = catalog.folder(written);
        if (folder.isPresent() && !usual.contains(written)) {
            return folder.get();
        } else if (catalog.names().namesFiles() && written.contains("/")) {
            throw new TufaException(ErrorCode.INVALID_MAPPING, "There is no folder or file '%s'.".formatted(written));
        }
        List<String> parts = catalog.names().parse(written);
        List<String> schemas = parts.size() == 1 ? usual : catalog.schemasAround(parts);
        String folded = String.join(".", parts);
        // A shell strips the quotes from a name in mixed case, so the name as it stands is tried too.
        return Stream.of(folded, written)
                .flatMap(name ->
                        schemas.stream().filter(schema -> catalog.names().matches(schema, name)))
                .findFirst()
                .orElseThrow(() -> new TufaException(
                                ErrorCode.INVALID_MAPPING,
                                "There is no SQL schema%s '%s'."
                                        .formatted(catalog.names().namesFiles() ? " or folder" : "", written))
                        .suggesting(
                                written,
                                schemas.stream().map(catalog.names()::write).toList()));
    }
}
