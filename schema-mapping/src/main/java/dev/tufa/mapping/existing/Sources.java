package dev.tufa.mapping.existing;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the tables and columns that mapping annotations name, and suggests alternatives for those that do not exist.
 */
final class Sources {
    private final SqlCatalog catalog;
    private final boolean defers;
    private final Set<String> deferred = new LinkedHashSet<>();
    private final Map<String, SqlTable> tables = new HashMap<>();
    private final Map<String, SqlTable> queries = new HashMap<>();

    /** A failure of the connection, on its way through code that handles only faults of the mapping. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final SQLException failure;

        Failure(SQLException failure) {
            super(failure);
            this.failure = failure;
        }

        SQLException unwrap() {
            return failure;
        }
    }

    private interface Lookup<T> {
        T run() throws SQLException;
    }

    /** @param defers whether the checks that need a statement each wait for {@link #deferredChecksPass} */
    Sources(SqlCatalog catalog, boolean defers) {
        this.catalog = catalog;
        this.defers = defers;
    }

    /** Reads at once all the tables that a schema names. What is wrong with one is told when it is asked for. */
    void prefetch(Schema schema) {
        List<List<String>> names = new ArrayList<>();
        for (TypeId type : schema.types()) {
            TypeDefinition definition = schema.definition(type);
            Stream.concat(
                            Stream.of(definition.annotations()),
                            definition.capabilities().stream().map(Capability::annotations))
                    .flatMap(annotations -> annotations.text(AnnotationKind.TABLE).stream())
                    .forEach(name -> passes(() -> names.add(catalog.names().parse(name))));
        }
        passes(() -> {
            catalog.prefetch(names);
            return names;
        });
    }

    boolean deferredChecksPass() {
        return passes(() -> {
            catalog.probe(List.copyOf(deferred));
            return deferred;
        });
    }

    private boolean passes(Lookup<?> lookup) {
        try {
            attempt("", lookup);
            return true;
        } catch (TufaException refused) {
            return false;
        }
    }

    static TufaException invalid(String template, Object... arguments) {
        return new TufaException(ErrorCode.INVALID_MAPPING, String.format(Locale.ROOT, template, arguments));
    }

    static boolean namesSource(Annotations annotations) {
        return annotations.has(AnnotationKind.TABLE) || annotations.has(AnnotationKind.QUERY);
    }

    static void requireNoSideTable(Annotations annotations, CapabilityKind kind) {
        if (annotations.has(AnnotationKind.ID)
                || annotations.has(AnnotationKind.WHERE)
                || annotations.has(AnnotationKind.POSITION)) {
            throw invalid("On '%s', @id, @where and @position describe a side table.", kind.keyword())
                    .withHint("Name it with @table or @query.");
        }
    }

    /** The source of a {@code @table} or a {@code @query}, one of which must be there. */
    SqlTable source(Annotations annotations) {
        Optional<String> table = annotations.text(AnnotationKind.TABLE);
        Optional<String> query = annotations.text(AnnotationKind.QUERY);
        if (table.isPresent() && query.isPresent()) {
            throw invalid("It has both @table and @query.").withHint("Keep one of them.");
        }
        if (table.isPresent()) {
            return tables.computeIfAbsent(table.get(), name -> attempt("The table '" + name + "'", () -> table(name)));
        }
        return queries.computeIfAbsent(
                query.orElseThrow(), sql -> attempt("Its @query", () -> catalog.query(catalog.fragment(sql))));
    }

    private SqlTable table(String written) throws SQLException {
        List<String> parts = catalog.names().parse(written);
        Optional<SqlTable> table = catalog.table(parts);
        if (table.isPresent()) {
            return table.get();
        }
        String current = catalog.currentSchema().orElse("");
        List<String> candidates = new ArrayList<>();
        List<String> sameName = new ArrayList<>();
        for (Table.Named other : catalog.tablesAround(parts)) {
            String text = catalog.names()
                    .write(
                            parts.size() == 1 && other.sqlSchema().equals(current)
                                    ? List.of(other.name())
                                    : other.qualifiedName());
            candidates.add(text);
            if (other.name().equalsIgnoreCase(parts.get(parts.size() - 1))) {
                sameName.add(text);
            }
        }
        throw suggest(
                invalid("There is no table or view '%s'.", written)
                        .withHint("'tufa map' shows the tables that can be mapped."),
                written,
                sameName,
                candidates);
    }

    private static TufaException suggest(
            TufaException error, String written, List<String> sameName, List<String> candidates) {
        return sameName.isEmpty()
                ? error.suggesting(written, candidates)
                : error.withHint("Did you mean '%s'?".formatted(sameName.get(0)));
    }

    /** The column that an annotation names, if the table has it. */
    Optional<SqlColumn> find(SqlTable table, String written) {
        List<String> parts = catalog.names().parse(written);
        return table.columns().stream()
                .filter(column -> parts.size() == 1 && catalog.names().matches(column.name(), parts.get(0)))
                .findFirst();
    }

    SqlColumn column(SqlTable table, String written) {
        return find(table, written).orElseThrow(() -> {
            List<String> names = table.columns().stream()
                    .map(column -> catalog.names().write(column.name()))
                    .toList();
            List<String> sameName = names.stream()
                    .filter(name -> name.replace("\"", "").equalsIgnoreCase(written.replace("\"", "")))
                    .toList();
            TufaException error = invalid("There is no column '%s' in %s.", written, describe(table))
                    .withHint("Its columns are " + String.join(", ", names) + ".");
            return suggest(error, written, sameName, names);
        });
    }

    /** Columns that together name an instance. */
    List<Column> identity(SqlTable table, List<String> written) {
        List<Column> columns = new ArrayList<>();
        for (String name : written) {
            SqlColumn column = column(table, name);
            if (!ColumnFit.identifies(column)) {
                throw invalid("The %s cannot identify an instance.", describe(table, column))
                        .withHint("Choose other columns, or convert it in a @query.");
            }
            if (columns.contains(Tables.column(column))) {
                throw invalid("The column '%s' is named twice.", name);
            }
            columns.add(Tables.column(column));
        }
        return columns;
    }

    /** The column that orders a side table's rows, which a list must have and a set must not. */
    @Nullable
    Column position(SqlTable table, Annotations annotations, boolean ordered) {
        Optional<String> written = annotations.text(AnnotationKind.POSITION);
        if (ordered && written.isEmpty()) {
            throw invalid("It is a list, and its side table has no order.")
                    .withHint(
                            "Name the column that orders the items with @position, or leave out the [] and allow several with @card(0..).");
        } else if (!ordered && written.isPresent()) {
            throw invalid("It has a @position, and is not a list.").withHint("Declare it with [].");
        }
        return written.map(name -> identity(table, List.of(name)).get(0)).orElse(null);
    }

    /** The one column that holds an attribute's values, itself or as an array. */
    SqlColumn value(SqlTable table, Annotations annotations, ValueType valueType) {
        List<String> written = annotations.columns(AnnotationKind.COLUMN);
        if (written.size() != 1) {
            throw invalid("An attribute needs a @column with exactly one name.");
        }
        SqlColumn column = column(table, written.get(0));
        ColumnType.Mapped type = column.content();
        if (type == null) {
            throw invalid("No value type can hold the %s.", describe(table, column))
                    .withHint("Convert it in a @query or a view.");
        }
        if (annotations.has(AnnotationKind.ENCODED)) {
            if (!type.encodes(valueType)) {
                throw invalid("The %s does not hold @encoded %s values.", describe(table, column), valueType.label())
                        .withHint(
                                "A datetime or a duration is encoded as a numeric without a fraction, and a datetime-tz or a struct as text.");
            }
        } else if (!ColumnFit.holds(type, valueType)) {
            throw invalid("The %s does not hold %s values.", describe(table, column), valueType.label())
                    .withHint("Use an attribute type with 'value %s', or convert it in a @query."
                            .formatted(type.valueType().label()));
        }
        return column;
    }

    SqlCatalog catalog() {
        return catalog;
    }

    /** The checked condition of a {@code @where}, in parentheses. */
    Optional<String> condition(SqlTable table, Annotations annotations) {
        return annotations.text(AnnotationKind.WHERE).map(text -> {
            String condition = "(" + catalog.fragment(text) + ")";
            probe(
                    "Its @where on " + describe(table),
                    "SELECT 1 FROM (SELECT 1 AS one FROM " + Tables.from(table) + " WHERE " + condition + ") AS probe");
            return condition;
        });
    }

    /** Checks that this account may read the columns. */
    void checkReadable(SqlTable table, Collection<Column> columns) {
        probe("Reading " + describe(table), "SELECT " + Tables.list("", columns) + " FROM " + Tables.from(table));
    }

    private void probe(String subject, String select) {
        if (defers) {
            deferred.add(select);
            return;
        }
        attempt(subject, () -> {
            catalog.probe(List.of(select));
            return select;
        });
    }

    private <T> T attempt(String subject, Lookup<T> lookup) {
        try {
            return lookup.run();
        } catch (SQLException failure) {
            if (!catalog.isRefusal(failure)) {
                throw new Failure(failure);
            }
            throw new TufaException(ErrorCode.INVALID_MAPPING, subject + " is refused by the database.", failure)
                    .withHint(SqlCatalog.reason(failure));
        }
    }

    /** Exact column names as an annotation would give them. */
    List<String> written(List<String> exact) {
        return exact.stream().map(catalog.names()::write).toList();
    }

    String describe(SqlTable table) {
        return describe(table.source());
    }

    String describe(Table.Source source) {
        return source instanceof Table.Named named
                ? "the table '" + catalog.names().write(named.qualifiedName()) + "'"
                : "the result of its @query";
    }

    String describe(SqlTable table, SqlColumn column) {
        return "%s column '%s' of %s"
                .formatted(column.declaredType(), catalog.names().write(column.name()), describe(table));
    }
}
