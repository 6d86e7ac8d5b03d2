package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Query;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** Writes a {@code WITH} clause. */
final class CommonTables {
    private final WriterContext context;
    private final List<String> definitions = new ArrayList<>();
    private Scope scope;
    private boolean recursive;

    CommonTables(WriterContext context, List<Query.CommonTable> tables, Scope outer) {
        this.context = context;
        this.scope = outer;
        for (Query.CommonTable table : tables) {
            scope = scope.defining(table.name(), context.at(table, () -> write(table)));
        }
    }

    /** The scope in which the tables are known. */
    Scope scope() {
        return scope;
    }

    /** The clause and a space, or empty text. */
    String clause() {
        return definitions.isEmpty()
                ? ""
                : (recursive ? "WITH RECURSIVE " : "WITH ") + String.join(", ", definitions) + " ";
    }

    private Scope.CommonTable write(Query.CommonTable table) {
        Scope inside = scope.watched(context.correlation("WITH"));
        if (table.recursive()
                && table.query().body() instanceof Query.SetOperation union
                && union.operator() == Query.SetOperator.UNION) {
            Optional<Scope.CommonTable> recursion = recursion(table, union, inside);
            if (recursion.isPresent()) {
                return recursion.get();
            }
        }
        QuerySql query = new QueryWriter(context).query(table.query(), inside).typed();
        String hint = table.hint().isEmpty()
                        || context.has(Capability.NESTED_LOOPS_ONLY)
                        || context.has(Capability.REPEATS_WITH_ITEMS)
                ? ""
                : table.hint() + " ";
        return define(context.newAlias(), renamed(query.columns(), table.columns()), hint + "(" + query.sql() + ")");
    }

    private Scope.CommonTable define(String name, List<QuerySql.Output> columns, String query) {
        definitions.add(name + "(" + QuerySql.columnNames(columns) + ") AS " + query);
        return new Scope.CommonTable(name, columns, () -> {});
    }

    private static List<QuerySql.Output> renamed(List<QuerySql.Output> columns, List<String> names) {
        if (names.size() > columns.size()) {
            throw WriterContext.invalid("There are more names than the query has columns.");
        }
        return IntStream.range(0, columns.size())
                .mapToObj(index ->
                        index < names.size() ? columns.get(index).renamed(names.get(index)) : columns.get(index))
                .toList();
    }

    /** Writes a union if it refers to itself. A column keeps its stored form only if both terms return it in that form. */
    private Optional<Scope.CommonTable> recursion(Query.CommonTable table, Query.SetOperation union, Scope outer) {
        CommonTables own = new CommonTables(context, table.query().with(), outer);
        QuerySql seed = new QueryWriter(context).query(union.left(), own.scope());
        String name = context.newAlias();
        AtomicBoolean used = new AtomicBoolean();
        List<QuerySql.Output> columns = renamed(seed.typed().columns(), table.columns());
        List<QuerySql.Output> assumed;
        QuerySql step;
        do {
            assumed = columns;
            step = new QueryWriter(context)
                    .query(
                            union.right(),
                            own.scope()
                                    .defining(
                                            table.name(), new Scope.CommonTable(name, assumed, () -> used.set(true))));
            if (!used.get()) {
                return Optional.empty();
            }
            columns = QuerySql.beside(assumed, step.columns());
        } while (!columns.equals(assumed));
        if (!table.query().order().isEmpty() || !table.query().limit().equals(Query.Limit.NONE)) {
            throw SqlText.unsupported("ORDER BY or LIMIT in a recursive query");
        }
        if (context.has(Capability.SHALLOW_RECURSION_ONLY)) {
            throw context.unsupportedHere("WITH RECURSIVE")
                    .withHint("Write the recursion as a TypeQL function, and call that.");
        }
        recursive = true;
        String sql = own.clause()
                + aligned(seed, columns)
                + (union.all() ? " UNION ALL " : " UNION ")
                + aligned(step, columns);
        Scope.CommonTable rows = define(name, columns, "(" + sql + ")");
        return Optional.of(
                union.all() || context.has(Capability.RECURSIVE_UNION)
                        ? rows
                        : define(context.newAlias(), columns, "(SELECT DISTINCT * FROM " + name + ")"));
    }

    /** Casts the base or the recursive term, so that both have exactly the same types and collations. */
    private String aligned(QuerySql term, List<QuerySql.Output> columns) {
        if (!context.has(Capability.RECURSIVE_UNION)) {
            return term.text().apply(columns);
        }
        DerivedTable rows = QuerySql.table("(" + term.text().apply(columns) + ")", context.newAlias(), columns);
        List<Operand> operands = Relation.of("", columns, rows::column).columns().stream()
                .map(column -> aligned(column.value().get()))
                .toList();
        return "SELECT " + QuerySql.selectList(operands, columns, context.casts()) + " FROM " + rows.source();
    }

    private Operand aligned(Operand column) {
        DataType type = column.typing().isWidened() ? Scalar.BIGINT : column.type();
        String cast = "CAST(" + column.sql() + " AS " + context.functions().typeName(type) + ")";
        boolean text = type == Scalar.TEXT || type.equals(new DataType.ArrayOf(Scalar.TEXT));
        return column.term().form() == null
                ? column.with(SqlTerm.of(text ? context.functions().collated(cast, type) : cast))
                : column;
    }
}
