package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.parse.FromItem;
import dev.tufa.jdbc.bridge.parse.FromItem.JoinKind;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes one join. The filters of an outer join's nullable side go into {@code ON}, and all others to the query. */
final class JoinWriter {
    private final WriterContext context;
    private final Scope outer;
    private final FromItem.Join join;
    private final JoinKind kind;
    private final boolean emulated;

    JoinWriter(WriterContext context, Scope outer, FromItem.Join join) {
        this.context = context;
        this.join = join;
        this.kind = join.kind();
        this.emulated = kind == JoinKind.FULL && !context.has(Capability.FULL_JOIN);
        this.outer = emulated ? outer.watched(context.correlation("a FULL JOIN")) : outer;
    }

    From write(Relation earlier, boolean enclosed) {
        FromWriter tables = new FromWriter(context, outer);
        From left = tables.item(join.left(), earlier, enclosed || kind == JoinKind.FULL);
        From right = tables.item(join.right(), earlier.beside(left.relation()), enclosed || kind == JoinKind.FULL);
        List<String> shared = join.natural()
                ? left.relation().columns().stream()
                        .map(Relation.Column::name)
                        .filter(name ->
                                Relation.named(right.relation().columns(), name).isPresent())
                        .toList()
                : join.using();
        List<String> conditions = new ArrayList<>();
        for (String name : shared) {
            conditions.add(new Comparisons(context)
                    .compare(
                            "=",
                            side(left.relation(), name).value().get(),
                            side(right.relation(), name).value().get()));
        }
        if (join.on() != null) {
            conditions.add(
                    new ExpressionWriter(context, outer.over(left.relation().beside(right.relation())))
                            .condition(join.on()));
        }
        if (right.shape() == From.Shape.JOIN_AFTER_RANGE
                || (kind == JoinKind.RIGHT && (left.startsWithRange() || right.startsWithRange()))) {
            throw context.unsupportedHere("a function of other tables' columns in this join");
        }
        return emulated ? full(left, right, conditions, shared) : plain(left, right, conditions, shared);
    }

    private From plain(From left, From right, List<String> conditions, List<String> shared) {
        List<String> filters = new ArrayList<>();
        (kind == JoinKind.RIGHT ? conditions : filters).addAll(left.filters());
        String link;
        if (right.shape() == From.Shape.RANGE) {
            // The range is always outer-joined. Its filters drop the rows that found no number.
            filters.addAll(kind == JoinKind.LEFT ? List.of() : right.filters());
            link = " AND ";
        } else {
            (kind == JoinKind.LEFT ? conditions : filters).addAll(right.filters());
            link = " ON ";
        }
        String keyword = right.shape() == From.Shape.RANGE
                ? " LEFT JOIN "
                : kind == JoinKind.INNER ? " JOIN " : " " + kind + " JOIN ";
        return new From(
                () -> left.text().get() + keyword + right.enclosed() + link + all(conditions),
                filters,
                merged(
                        kind == JoinKind.RIGHT || kind == JoinKind.FULL
                                ? left.relation().map(Operand::orNull)
                                : left.relation(),
                        kind == JoinKind.LEFT || kind == JoinKind.FULL
                                ? right.relation().map(Operand::orNull)
                                : right.relation(),
                        shared),
                left.startsWithRange() ? From.Shape.JOIN_AFTER_RANGE : From.Shape.JOIN);
    }

    private static String all(List<String> conditions) {
        return conditions.isEmpty() ? "TRUE" : String.join(" AND ", conditions);
    }

    /** A full join, as a left join and then the rows of the right side that match none. */
    private From full(From left, From right, List<String> conditions, List<String> shared) {
        String alias = context.newAlias();
        List<SqlTerm> fromLeft = new ArrayList<>();
        List<SqlTerm> fromRight = new ArrayList<>();
        Supplier<String> text = () -> {
            String leftRows = context.checked(left.text().get());
            String rightRows = context.checked(right.enclosed());
            String rightItems = items(fromRight, "r", term -> term);
            return "(SELECT 1 AS c" + items(fromLeft, "l", term -> term) + rightItems + " FROM " + leftRows
                    + " LEFT JOIN " + rightRows + " ON " + all(conditions)
                    + " UNION ALL SELECT 1" + items(fromLeft, "l", term -> term.map(column -> "NULL")) + rightItems
                    + " FROM " + rightRows + " WHERE NOT EXISTS (SELECT 1 FROM " + leftRows + " WHERE "
                    + all(conditions) + ")) AS " + alias;
        };
        return new From(
                text,
                List.of(),
                merged(
                        exported(left.relation(), fromLeft, alias, "l"),
                        exported(right.relation(), fromRight, alias, "r"),
                        shared),
                From.Shape.TABLE);
    }

    /** The columns of a side as the union returns them. Each is added to {@code used} when the query asks for it. */
    private static Relation exported(Relation side, List<SqlTerm> used, String alias, String prefix) {
        return side.map(column -> {
            if (!used.contains(column.term())) {
                used.add(column.term());
            }
            return column.with(SqlTerm.selectedFrom(
                            alias,
                            prefix + used.indexOf(column.term()),
                            column.term().form()))
                    .orNull();
        });
    }

    private static String items(List<SqlTerm> terms, String prefix, UnaryOperator<SqlTerm> value) {
        return IntStream.range(0, terms.size())
                .mapToObj(index -> ", " + value.apply(terms.get(index)).selectedAs(prefix + index))
                .collect(Collectors.joining());
    }

    private static Relation.Column side(Relation side, String name) {
        return Relation.named(side.columns(), name)
                .orElseThrow(() -> WriterContext.invalid("Column '" + name + "' is not on both sides of the join."));
    }

    /** Each column of {@code USING} appears once, before all the others. */
    private Relation merged(Relation left, Relation right, List<String> shared) {
        Relation both = left.beside(right);
        List<Relation.Column> columns = new ArrayList<>(both.columns());
        for (int index = 0; index < shared.size(); index++) {
            Relation.Column one = side(left, shared.get(index));
            Relation.Column other = side(right, shared.get(index));
            columns.removeAll(List.of(one, other));
            columns.add(index, merged(one, other));
        }
        return new Relation(columns, both.sources());
    }

    private Relation.Column merged(Relation.Column left, Relation.Column right) {
        List<Operand> values = List.of(left.value().get(), right.value().get());
        DataType type = Casts.commonOrText(Operand.types(values));
        if (kind == JoinKind.FULL) {
            return Relation.Column.of(
                    left.name(),
                    () -> new Operand(
                            SqlTerm.coalesce(context.casts().merged(values, type).stream()
                                    .map(Operand::term)
                                    .toList()),
                            Typing.among(type, Operand.typings(values))));
        }
        boolean second = kind == JoinKind.RIGHT
                || (kind == JoinKind.INNER && !values.get(0).type().equals(type));
        Relation.Column kept = second ? right : left;
        return kept.value().get().type().equals(type)
                ? kept
                : kept.map(value -> context.casts().to(value, type));
    }
}
