package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.parse.TableFunction;
import dev.tufa.jdbc.bridge.storage.StoredRelation;
import dev.tufa.jdbc.bridge.text.Argument;
import dev.tufa.jdbc.bridge.text.Relation;
import dev.tufa.jdbc.bridge.text.SqlFlavour.Feature;
import dev.tufa.jdbc.bridge.text.Term;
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

/** Writes a {@code FROM} clause, and enters its tables in the scope. */
final class FromWriter {
    private final Writing writing;
    private final Scope scope;
    private final ExpressionWriter expressions;

    /**
     * A table or a join.
     *
     * @param text to be asked for once the rest of the query has asked for its columns
     * @param filters the conditions that the enclosing join or query must apply to it
     */
    record From(Supplier<String> text, List<String> filters, List<Scope.Source> sources) {}

    FromWriter(Writing writing, Scope scope, ExpressionWriter expressions) {
        this.writing = writing;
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
        Relation relation = relation(table, lateral, enclosed);
        boolean renamed = named.getKind() == SqlKind.AS && ((SqlCall) named).operandCount() > 2;
        List<String> columns = writing.fields(renamed ? named : table).stream()
                .map(RelDataTypeField::getName)
                .toList();
        Scope.Source source =
                new Scope.Source(Objects.requireNonNullElse(SqlValidatorUtil.alias(named), ""), columns, relation);
        scope.add(source);
        return new From(relation::source, relation.filters(), List.of(source));
    }

    private Relation relation(SqlNode table, boolean lateral, boolean enclosed) {
        if (table instanceof SqlIdentifier name) {
            return table(name, enclosed);
        } else if (table.getKind() == SqlKind.WITH_ITEM_TABLE_REF || table.getKind() == SqlKind.TABLE_REF) {
            return table(((SqlCall) table).operand(0), enclosed);
        } else if (table.getKind() == SqlKind.COLLECTION_TABLE) {
            return function(((SqlCall) table).operand(0), enclosed);
        } else if (!table.isA(SqlKind.QUERY)) {
            throw writing.unsupported(table, table.getKind().name().replace('_', ' ') + " in FROM");
        } else if (lateral) {
            writing.require(Feature.LATERAL, table, "LATERAL subqueries");
        }
        Runnable correlation =
                () -> writing.require(Feature.LATERAL, table, "an outer query's columns in a subquery of FROM");
        WrittenQuery query = new QueryWriter(writing).query(table, lateral ? scope : scope.outside(correlation));
        return new DerivedRelation(
                (lateral ? "LATERAL (" : "(") + query.sql() + ")",
                writing.aliases().next(),
                query.forms());
    }

    private Relation table(SqlIdentifier name, boolean enclosed) {
        String last = name.names.get(name.names.size() - 1);
        Optional<Scope.CommonTable> common = name.isSimple() ? scope.commonTable(last) : Optional.empty();
        if (common.isPresent()) {
            return new DerivedRelation(
                    common.get().name(), writing.aliases().next(), common.get().forms());
        }
        BridgeTable table =
                writing.catalog().table(last).orElseThrow(() -> writing.unsupported(name, "this table here"));
        return table.origin() instanceof BridgeTable.Results results
                ? writing.sources().relation(results.function().call(), List.of())
                : new StoredRelation(writing.places(), table, enclosed);
    }

    private Relation function(SqlCall call, boolean enclosed) {
        String name = call.getOperator().getName();
        Optional<BridgeFunction> function = writing.catalog().function(name);
        List<SqlNode> operands = call.getOperandList().subList(function.isPresent() ? 0 : 1, call.operandCount());
        List<Argument> constants = operands.stream()
                .flatMap(operand -> Constants.of(operand, expressions).stream())
                .toList();
        if (constants.size() == operands.size()) {
            return writing.sources()
                    .relation(
                            function.map(BridgeFunction::call).orElseGet(() -> TableFunction.queryText(call)),
                            constants);
        } else if (enclosed || function.isEmpty() || !function.get().takesOnlyInstances()) {
            throw writing.unsupported(call, "these arguments")
                    .withHint(
                            "Pass literals or parameters. Columns can be passed to a function whose arguments are all instances.");
        }
        Relation calls = writing.sources().relation(function.get().everyCall(), List.of());
        List<String> filters = new ArrayList<>();
        for (SqlNode operand : operands) {
            filters.add(calls.column(function.get().columns().size() + filters.size())
                    .equalTo(expressions.term(operand)));
        }
        return new Relation() {
            @Override
            public Term column(int index) {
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

    /** A side's filters go into the join's condition where the join makes up rows for that side, and otherwise outward. */
    private From join(SqlJoin join, boolean enclosed) {
        JoinType type = join.getJoinType();
        String keyword = switch (type) {
            case COMMA, CROSS, INNER -> " JOIN ";
            case LEFT, RIGHT, FULL -> " " + type + " JOIN ";
            default -> throw writing.unsupported(join, "this kind of join");
        };
        if (type == JoinType.FULL) {
            writing.require(Feature.FULL_JOIN, join, "FULL JOIN");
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
        return shared.map(name -> Term.coalesce(named(left, name)).equalTo(Term.coalesce(named(right, name))))
                .toList();
    }

    /** A side's columns of one name; there are several only after an earlier join has merged them. */
    private static List<Term> named(From side, String name) {
        return side.sources().stream()
                .flatMap(source -> source.column(name).stream())
                .toList();
    }
}
