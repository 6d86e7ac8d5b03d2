package dev.tufa.calcite.sql;

import dev.tufa.calcite.algebra.Algebra;
import dev.tufa.calcite.algebra.Definition;
import dev.tufa.calcite.algebra.Leaf;
import dev.tufa.calcite.algebra.Slicing;
import dev.tufa.calcite.algebra.SqlNames;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.datalog.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/** Writes the algebra of one statement as SQL, merging as many operators into each {@code SELECT} as it can hold. */
public final class StatementWriter {
    private static final int LONGEST_UNION = 12;

    private final ParameterisedSql.Builder<Placeholder> marks = new ParameterisedSql.Builder<>();
    private final List<Placeholder> placeholders;
    private final Dialect dialect;
    private final SqlNames aliases = new SqlNames();
    private final Map<CorrelationId, List<String>> correlations = new HashMap<>();
    private final TablesRead tables = new TablesRead();

    private StatementWriter(List<Placeholder> placeholders, Dialect dialect) {
        this.placeholders = placeholders;
        this.dialect = dialect;
    }

    public static SqlStatement write(Algebra algebra, Dialect dialect) {
        Checkpoint.poll();
        StatementWriter writer = new StatementWriter(algebra.placeholders(), dialect);
        boolean recursive = algebra.definitions().stream()
                .anyMatch(definition -> !definition.steps().isEmpty());
        StringJoiner with = new StringJoiner(",\n", recursive ? "WITH RECURSIVE " : "WITH ", "\n").setEmptyValue("");
        algebra.definitions()
                .forEach(definition -> with.add(writer.tables.derived(() -> writer.definition(definition))));
        ParameterisedSql<Placeholder> sql = writer.marks.build(with + writer.query(algebra.root()));
        return new SqlStatement(sql, algebra.feeds(), algebra.shapes(), writer.tables.anyOnlyNested(), algebra::print);
    }

    private String definition(Definition definition) {
        String name = dialect.quoteIdentifier(definition.name());
        String body = query(definition.seed());
        List<String> steps = definition.steps().stream().map(this::query).toList();
        if (definition.kind() == Definition.Kind.UNION_ALL) {
            body += "\nUNION ALL " + enclose(steps.get(0));
        } else if (steps.size() == 1) {
            body += "\nUNION\n" + steps.get(0);
        } else if (!steps.isEmpty()) {
            // A recursive query may name itself only once.
            String once =
                    "WITH " + dialect.quoteIdentifier(definition.stepName()) + " AS (SELECT * FROM " + name + ")\n";
            body += "\nUNION " + enclose(once + String.join("\nUNION ALL\n", steps));
        }
        return name + " (" + String.join(", ", quoted(definition.columns())) + ") AS "
                + (definition.kind() == Definition.Kind.MATERIALISED
                        ? dialect.materialise(enclose(body))
                        : enclose(body));
    }

    private String query(RelNode node) {
        return query(node, node.getRowType().getFieldNames());
    }

    private String query(RelNode node, List<String> names) {
        if (node instanceof Union union) {
            return union(
                    union.getInputs().stream()
                            .map(input -> input instanceof Slicing ? enclose(query(input, names)) : query(input, names))
                            .toList(),
                    union.all ? "\nUNION ALL\n" : "\nUNION\n");
        }
        // A projection that passes on all of a subquery's columns adds nothing.
        if (node instanceof Project project
                && isQuery(project.getInput())
                && RexUtil.isIdentity(project.getProjects(), project.getInput().getRowType())) {
            return query(project.getInput(), names);
        }
        return select(node).text(quoted(names));
    }

    /** A long union is written as a shallow tree, since an engine may parse and print a chain recursively. */
    private static String union(List<String> branches, String operator) {
        if (branches.size() <= LONGEST_UNION) {
            return String.join(operator, branches);
        }
        int size = (branches.size() + LONGEST_UNION - 1) / LONGEST_UNION;
        StringJoiner groups = new StringJoiner(operator);
        for (int start = 0; start < branches.size(); start += size) {
            groups.add("(" + union(branches.subList(start, Math.min(branches.size(), start + size)), operator) + ")");
        }
        return groups.toString();
    }

    /**
     * Whether the node can be written as a bare {@code SELECT}. A union or a slice cannot: in a union it would need
     * parentheses.
     */
    private static boolean isQuery(RelNode node) {
        return node instanceof Aggregate
                || (node instanceof Project project && !(project.getInput() instanceof Slicing));
    }

    private Select select(RelNode node) {
        if (node instanceof Filter filter) {
            Select select = from(filter.getInput());
            select.where = expressions(node, select).write(filter.getCondition());
            return select;
        } else if (node instanceof Project project) {
            return project(project);
        } else if (node instanceof Aggregate aggregate) {
            return aggregate(aggregate);
        } else if (node instanceof Slicing slicing) {
            return slice(slicing);
        }
        return from(node);
    }

    private Select project(Project project) {
        RelNode input = project.getInput();
        Select select = input instanceof Filter
                        || (input instanceof Slicing slicing && !(slicing.getInput() instanceof Aggregate))
                ? select(input)
                : from(input);
        if (input instanceof Slicing slicing
                && slicing.getInput() instanceof Aggregate
                && dialect.has(Capability.SUBQUERIES_LOSE_ORDER)) {
            select.tail = order(slicing, select);
        }
        ExpressionWriter writer = expressions(project, select);
        select.setFields(
                project.getProjects().stream().map(writer::write).toList(),
                project.getProjects().stream()
                        .map(each -> each instanceof RexInputRef field && select.plain.get(field.getIndex()))
                        .toList());
        return select;
    }

    private Select aggregate(Aggregate aggregate) {
        int groups = aggregate.getGroupCount();
        RelNode input = aggregate.getInput();
        boolean distinct = aggregate.getAggCallList().isEmpty()
                && groups == input.getRowType().getFieldCount();
        boolean merges = input instanceof Project project
                && !(project.getInput() instanceof Slicing)
                && (distinct || canAggregate(project, groups));
        Select select = merges ? select(input) : from(input);
        if (distinct) {
            select.distinct = true;
            return select;
        }
        ExpressionWriter writer = expressions(
                aggregate,
                select.fields.stream()
                        .map(field -> field.endsWith("\"") ? field : "(" + field + ")")
                        .toList());
        List<String> fields = new ArrayList<>(select.fields.subList(0, groups));
        select.groupBy = String.join(", ", fields);
        aggregate.getAggCallList().forEach(call -> fields.add(writer.write(call)));
        select.setFields(fields, Collections.nCopies(fields.size(), false));
        return select;
    }

    /**
     * Whether a projection and its aggregate can share a {@code SELECT}. The group keys must be columns, since a
     * database does not see that two {@code ?} are the same expression. No argument may use only outer columns, since
     * SQL would then give the aggregate to the outer query.
     */
    private static boolean canAggregate(Project project, int groups) {
        List<RexNode> expressions = project.getProjects();
        return expressions.subList(0, groups).stream().allMatch(Scalars::isColumn)
                && expressions.stream().allMatch(StatementWriter::isLocal)
                && project.getVariablesSet().isEmpty();
    }

    /** A parameter counts as outer, since a nested statement gets a column of the outer row in its place. */
    private static boolean isLocal(RexNode expression) {
        return expression instanceof RexInputRef
                || (!RexUtil.containsCorrelation(expression)
                        && (RexUtil.containsInputRef(expression) || !hasParameter(expression)));
    }

    private static boolean hasParameter(RexNode expression) {
        return expression instanceof RexDynamicParam
                || (expression instanceof RexCall call
                        && call.getOperands().stream().anyMatch(StatementWriter::hasParameter));
    }

    private Select slice(Slicing slicing) {
        Select select = select(slicing.getInput());
        Modifier.Slice slice = slicing.slice();
        select.tail = order(slicing, select)
                + (slice.offset() > 0 ? "\nOFFSET " + slice.offset() + " ROWS" : "")
                + (slice.isLimited() ? "\n" + dialect.limit(slice.limit()) : "");
        return select;
    }

    private static String order(Slicing slicing, Select select) {
        StringJoiner order = new StringJoiner(", ", "\nORDER BY ", "").setEmptyValue("");
        for (RelFieldCollation key : slicing.collation().getFieldCollations()) {
            String nulls = key.nullDirection == RelFieldCollation.NullDirection.UNSPECIFIED
                    ? ""
                    : " NULLS " + key.nullDirection;
            // Under DISTINCT a key must be in the select list, and a database does not see that two ? are the same.
            order.add((select.distinct
                            ? Integer.toString(key.getFieldIndex() + 1)
                            : select.fields.get(key.getFieldIndex()))
                    + (key.getDirection().isDescending() ? " DESC" : "")
                    + nulls);
        }
        return order.toString();
    }

    /** The node as a {@code FROM} clause. */
    private Select from(RelNode node) {
        if (node instanceof Join join) {
            Select left = from(join.getLeft());
            append(left, join.getJoinType(), "", from(join.getRight()));
            left.from += " ON " + expressions(node, left).write(join.getCondition());
            return left;
        } else if (node instanceof Correlate correlate) {
            Select left = from(correlate.getLeft());
            correlations.put(correlate.getCorrelationId(), List.copyOf(left.fields));
            append(left, correlate.getJoinType(), "LATERAL ", from(correlate.getRight()));
            left.from += " ON TRUE";
            return left;
        }
        Select select = new Select();
        if (node instanceof Leaf leaf && leaf.kind() == Leaf.Kind.UNIT) {
            return select;
        }
        String alias = dialect.tableAlias(aliases.next(node instanceof Leaf leaf ? leaf.name() : "t"));
        List<String> columns = quoted(node.getRowType().getFieldNames());
        select.from = tables.derived(
                () -> node instanceof Leaf leaf ? leaf(leaf, alias, columns) : enclose(query(node)) + " AS " + alias);
        select.setFields(
                columns.stream().map(column -> alias + "." + column).toList(),
                Collections.nCopies(columns.size(), true));
        return select;
    }

    private static void append(Select left, JoinRelType type, String lateral, Select right) {
        left.from += (type == JoinRelType.LEFT ? "\nLEFT JOIN " : "\nJOIN ")
                + lateral
                + (right.joined ? enclose(right.from) : right.from);
        left.joined = true;
        left.fields.addAll(right.fields);
        left.plain.addAll(right.plain);
    }

    private String leaf(Leaf leaf, String alias, List<String> columns) {
        if (leaf.kind() == Leaf.Kind.TABLE) {
            tables.add(leaf.sql());
            // A table's SQL may be a user's, and must not be indented.
            return marks.verbatim(leaf.sql()) + " AS " + alias;
        }
        List<String> operands = leaf.operands().stream()
                .map(expressions(leaf, List.of())::write)
                .toList();
        String named = " AS " + alias + " (" + String.join(", ", columns) + ")";
        if (leaf.kind() == Leaf.Kind.FUNCTION) {
            return TemplateText.parse(leaf.sql()).fill(operands) + named;
        }
        StringJoiner rows = new StringJoiner("), (", "(VALUES (", "))");
        for (int start = 0; start < operands.size(); start += columns.size()) {
            rows.add(String.join(", ", operands.subList(start, start + columns.size())));
        }
        return rows + named;
    }

    private ExpressionWriter expressions(RelNode node, Select input) {
        return expressions(node, List.copyOf(input.fields));
    }

    private ExpressionWriter expressions(RelNode node, List<String> fields) {
        node.getVariablesSet().forEach(correlation -> correlations.put(correlation, fields));
        return new ExpressionWriter(
                dialect.sqlDialect(),
                fields,
                correlations,
                index -> marks.mark(placeholders.get(index)),
                subquery -> tables.subquery(() -> enclose(query(subquery))));
    }

    private List<String> quoted(List<String> names) {
        return names.stream().map(dialect::quoteIdentifier).toList();
    }

    /**
     * Parenthesises and indents a query. Quoted text is left alone, since a mapped column's name or condition may hold
     * a line break.
     */
    private static String enclose(String query) {
        StringBuilder text = new StringBuilder("(\n  ");
        char quote = 0;
        for (int index = 0; index < query.length(); index++) {
            char character = query.charAt(index);
            if (character == quote) {
                quote = 0;
            } else if (quote == 0 && (character == '\'' || character == '"')) {
                quote = character;
            }
            text.append(character).append(character == '\n' && quote == 0 ? "  " : "");
        }
        return text.append("\n)").toString();
    }
}
