package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Operations;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/** The operations on lists, which are SQL arrays. Positions count from 0, and a null operand gives null. */
public final class Lists {
    private static final String POSITION = "BIGINT";

    private final Calls calls;
    private final Vocabulary sql;

    Lists(Calls calls) {
        this.calls = calls;
        this.sql = calls.sql();
    }

    public RelDataType type(ColumnType element) {
        return calls.arrayType(calls.type(element));
    }

    /** A parameter that holds a whole list. */
    public RexNode parameter(int index, ColumnType element) {
        return cast(calls.builder().makeDynamicParam(type(element), index), element);
    }

    public RexNode nullOf(ColumnType element) {
        return typed("NULL", "NULL", element, List.of());
    }

    /** A list with exactly the SQL type of lists of this element, as the branches of a recursive union need. */
    public RexNode cast(RexNode list, ColumnType element) {
        return typed("cast", "{0}", element, List.of(list));
    }

    /** The list of these elements, which must not be null. */
    public RexNode of(ColumnType element, List<RexNode> elements) {
        String list = sql.array(TemplateText.placeholders(elements.size()));
        return typed("list", list, element, elements);
    }

    /** The integers from one to another, both included. */
    public RexNode range(RexNode first, RexNode last) {
        ColumnType integer = new ColumnType.Native(Primitive.INTEGER);
        String span = sql.whole("{1}") + " - {0}";
        String count = "CAST(LEAST(GREATEST(%s + 1, 0), %s) AS INTEGER)".formatted(span, Operations.MAX_LIST_LENGTH);
        String list = "CASE WHEN %s THEN %s END"
                .formatted(sql.allPresent("{0}", "{1}"), sql.tabulate("{0} + (" + Vocabulary.COUNTER + " - 1)", count));
        return calls.formula(
                "range",
                type(integer),
                List.of(first, last),
                List.of(POSITION, POSITION),
                formula -> bounded(sql, span + " >= " + Operations.MAX_LIST_LENGTH, list));
    }

    public RexNode length(RexNode list) {
        return calls.template("len", sql.integer(sql.cardinality("{0}")), calls.type(Primitive.INTEGER), List.of(list));
    }

    /** The element at a position; outside the list, an error. */
    public RexNode index(RexNode list, RexNode position, ColumnType element) {
        return calls.formula(
                "index",
                calls.type(element),
                List.of(list, position),
                List.of(typeName(element), POSITION),
                formula -> sql.guarded(
                        "%1$s <= {1} OR %1$s >= 0 AND {1} < 0".formatted(sql.cardinality("{0}")),
                        ErrorCode.INDEX_OUT_OF_BOUNDS,
                        "A position is outside its list.",
                        "({0})[CAST({1} + 1 AS INTEGER)]"));
    }

    /** The element at a position; outside the list, null. */
    public RexNode elementOrNull(RexNode list, RexNode position, ColumnType element) {
        return calls.formula(
                "element",
                calls.type(element),
                List.of(list, position),
                List.of(typeName(element), POSITION),
                formula -> "CASE WHEN {1} >= 0 AND {1} < " + sql.cardinality("{0}")
                        + " THEN ({0})[CAST({1} + 1 AS INTEGER)] END");
    }

    /** The elements from one position to another, both included, as far as the list has them. */
    public RexNode slice(RexNode list, RexNode from, RexNode to, ColumnType element) {
        String first = "LEAST(GREATEST({1}, 0), " + sql.cardinality("{0}") + ") + 1";
        String last = "GREATEST(LEAST({2}, " + sql.cardinality("{0}") + " - 1), -1) + 1";
        return calls.formula(
                "slice",
                type(element),
                List.of(list, from, to),
                List.of(typeName(element), POSITION, POSITION),
                formula -> "CASE WHEN %s THEN CASE WHEN %s <= %s THEN %s ELSE %s END END"
                        .formatted(
                                sql.allPresent("{0}", "{1}", "{2}"),
                                first,
                                last,
                                sql.slice("{0}", first, last),
                                empty(element)));
    }

    public RexNode concat(RexNode left, RexNode right, ColumnType element) {
        return calls.formula(
                "concat",
                type(element),
                List.of(left, right),
                List.of(typeName(element), typeName(element)),
                formula -> bounded(
                        sql,
                        sql.cardinality("{0}") + " + " + sql.cardinality("{1}") + " > " + Operations.MAX_LIST_LENGTH,
                        "CASE WHEN %s THEN CAST({0} || {1} AS %s) END"
                                .formatted(sql.allPresent("{0}", "{1}"), typeName(element))));
    }

    /** The list of a function's results on the elements. The function must not itself make a list. */
    public RexNode map(RexNode list, ColumnType element, UnaryOperator<RexNode> function) {
        RexNode each = calls.template("each", "({0})[" + Vocabulary.COUNTER + "]", calls.type(element), List.of(list));
        RexNode result = function.apply(each);
        return calls.template(
                "map",
                "CASE WHEN {0} IS NOT NULL THEN " + sql.tabulate("{1}", sql.cardinality("{0}")) + " END",
                calls.arrayType(result.getType()),
                List.of(list, result));
    }

    /** The strings of a list, with a separator between them. */
    RexNode join(RexNode list, RexNode separator) {
        ColumnType text = new ColumnType.Native(Primitive.STRING);
        RexNode joined = calls.formula(
                "join",
                calls.type(text),
                List.of(list, separator),
                List.of(typeName(text), sql.type(Primitive.STRING)),
                formula -> sql.join("{0}", "{1}"));
        return calls.collated(joined, text);
    }

    static String bounded(Vocabulary sql, String tooLong, String list) {
        return sql.guarded(tooLong, ErrorCode.LIST_TOO_LONG, "A computed list can have at most 65,536 elements.", list);
    }

    private String empty(ColumnType element) {
        return "CAST(ARRAY[] AS " + typeName(element) + ")";
    }

    private RexNode typed(String name, String list, ColumnType element, List<RexNode> operands) {
        String template = sql.collated("CAST(" + list + " AS " + typeName(element) + ")", element);
        return calls.template(name, template, type(element), operands);
    }

    private String typeName(ColumnType element) {
        return sql.dialect().arrayTypeName(element);
    }
}
