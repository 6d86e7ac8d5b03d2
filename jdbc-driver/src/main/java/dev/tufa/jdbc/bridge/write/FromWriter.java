package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.parse.TableFunction;
import dev.tufa.jdbc.bridge.storage.UnfoldedTable;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** Writes a {@code FROM} clause, and adds its tables to the {@link NameScope}. */
final class FromWriter {
    private final WriterContext context;
    private final NameScope scope;
    private final ExpressionWriter expressions;

    /**
     * A table or a join.
     *
     * @param text its SQL, to be called only after the rest of the query has been written, when the columns in use are
     *     known
     * @param filters the conditions that the enclosing join or query must apply to it
     */
    record From(Supplier<String> text, List<String> filters, List<NameScope.Source> sources) {}

    FromWriter(WriterContext context, NameScope scope, ExpressionWriter expressions) {
        this.context = context;
        this.scope = scope;
        this.expressions = expressions;
    }

    From write(SqlNode node) {
        return write(node, false);
    }

    private From write(SqlNode node, boolean enclosed) {
        if (node instanceof SqlJoin join) {
            return join(join, enclosed);
        }
        boolean lateral = node.getKind() == SqlKind.LATERAL;
        SqlNode named = lateral ? ((SqlCall) node).operand(0) : node;
        SqlNode table = SqlUtil.stripAs(named);
        if (table.getKind() == SqlKind.LATERAL) {
            lateral = true;
            table = ((SqlCall) table).operand(0);
        }
        TableExpression relation = relation(table, lateral, enclosed);
        boolean renamed = named.getKind() == SqlKind.AS && ((SqlCall) named).operandCount() > 2;
        List<String> columns = context.fields(renamed ? named : table).stream()
                .map(RelDataTypeField::getName)
                .toList();
        NameScope.Source source =
                new NameScope.Source(Objects.requireNonNullElse(SqlValidatorUtil.alias(named), ""), columns, relation);
        scope.add(source);
        return new From(relation::source, relation.filters(), List.of(source));
    }

    private TableExpression relation(SqlNode table, boolean lateral, boolean enclosed) {
        if (table instanceof SqlIdentifier name) {
            return table(name, enclosed);
        } else if (table.getKind() == SqlKind.WITH_ITEM_TABLE_REF || table.getKind() == SqlKind.TABLE_REF) {
            return table(((SqlCall) table).operand(0), enclosed);
        } else if (table.getKind() == SqlKind.COLLECTION_TABLE) {
            return function(((SqlCall) table).operand(0), enclosed);
        } else if (!table.isA(SqlKind.QUERY)) {
            throw context.unsupported(table, table.getKind().name().replace('_', ' ') + " in FROM");
        } else if (lateral) {
            context.require(Capability.LATERAL, table, "LATERAL subqueries");
        }
        Runnable correlation =
                () -> context.require(Capability.LATERAL, table, "an outer query's columns in a subquery of FROM");
        QuerySql query = new QueryWriter(context).query(table, lateral ? scope : scope.outside(correlation));
        return new DerivedTable((lateral ? "LATERAL (" : "(") + query.sql() + ")", context.newAlias(), query.forms());
    }

    private TableExpression table(SqlIdentifier name, boolean enclosed) {
        String last = name.names.get(name.names.size() - 1);
        Optional<NameScope.CommonTable> common = name.isSimple() ? scope.commonTable(last) : Optional.empty();
        if (common.isPresent()) {
            return new DerivedTable(
                    common.get().name(), context.newAlias(), common.get().forms());
        }
        BridgeTable table =
                context.catalog().table(last).orElseThrow(() -> context.unsupported(name, "this table here"));
        return table.origin() instanceof BridgeTable.Results results
                ? context.sources().relation(results.function().call(), List.of())
                : new UnfoldedTable(context.layoutSql(), table, enclosed);
    }

    private TableExpression function(SqlCall call, boolean enclosed) {
        String name = call.getOperator().getName();
        Optional<BridgeFunction> function = context.catalog().function(name);
        List<SqlNode> operands = call.getOperandList().subList(function.isPresent() ? 0 : 1, call.operandCount());
        List<KnownValue> constants = operands.stream()
                .flatMap(operand -> KnownValues.of(operand, expressions).stream())
                .toList();
        if (constants.size() == operands.size()) {
            return context.sources()
                    .relation(
                            function.map(BridgeFunction::call).orElseGet(() -> TableFunction.queryText(call)),
                            constants);
        } else if (enclosed || function.isEmpty() || !function.get().takesOnlyInstances()) {
            throw context.unsupported(call, "these arguments")
                    .withHint(
                            "Pass literals or parameters. Columns can be passed to a function whose arguments are all instances.");
        }
        TableExpression calls = context.sources().relation(function.get().everyCall(), List.of());
        List<String> filters = new ArrayList<>();
        for (SqlNode operand : operands) {
            filters.add(calls.column(function.get().columns().size() + filters.size())
                    .equalTo(expressions.term(operand)));
        }
        return new TableExpression() {
            @Override
            public SqlTerm column(int index) {
                return calls.column(index);
            }

            @Override
            public String source() {
                return calls.source();
            }

            @Override
            public List<String> filters() {
                return filters;
            }
        };
    }

    /** The filters of an outer join's nullable side go into {@code ON}. All others are left to the enclosing query. */
    private From join(SqlJoin join, boolean enclosed) {
        JoinType type = join.getJoinType();
        String keyword = switch (type) {
            case COMMA, CROSS, INNER -> " JOIN ";
            case LEFT, RIGHT, FULL -> " " + type + " JOIN ";
            default -> throw context.unsupported(join, "this kind of join");
        };
        if (type == JoinType.FULL) {
            context.require(Capability.FULL_JOIN, join, "FULL JOIN");
        }
        From left = write(join.getLeft(), enclosed || type == JoinType.FULL);
        From right = write(join.getRight(), enclosed || type == JoinType.FULL);
        List<String> conditions = new ArrayList<>(conditions(join, left, right));
        List<String> filters = new ArrayList<>();
        (type == JoinType.RIGHT ? conditions : filters).addAll(left.filters());
        (type == JoinType.LEFT ? conditions : filters).addAll(right.filters());
        String on = " ON " + (conditions.isEmpty() ? "TRUE" : String.join(" AND ", conditions));
        boolean nested = right.sources().size() > 1;
        return new From(
                () -> left.text().get()
                        + keyword
                        + (nested
                                ? "(" + right.text().get() + ")"
                                : right.text().get())
                        + on,
                filters,
                Stream.concat(left.sources().stream(), right.sources().stream()).toList());
    }

    private List<String> conditions(SqlJoin join, From left, From right) {
        SqlNode condition = join.getCondition();
        Stream<String> shared;
        if (join.isNatural()) {
            shared = right.sources().stream()
                    .flatMap(source -> source.columns().stream())
                    .filter(name -> !named(left, name).isEmpty());
        } else if (condition instanceof SqlNodeList using) {
            shared = using.stream().map(name -> ((SqlIdentifier) name).names).map(name -> name.get(name.size() - 1));
        } else {
            return condition == null ? List.of() : List.of(expressions.sql(condition));
        }
        return shared.map(name -> SqlTerm.coalesce(named(left, name)).equalTo(SqlTerm.coalesce(named(right, name))))
                .toList();
    }

    /** One side's columns of this name. There are several only after an earlier {@code USING} or natural join. */
    private static List<SqlTerm> named(From side, String name) {
        return side.sources().stream()
                .flatMap(source -> source.column(name).stream())
                .toList();
    }
}
