package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.text.TableExpression;
import java.util.List;
import java.util.function.Supplier;

/**
 * A table, or a join of several, as it has been written.
 *
 * @param text its SQL, to be called only after the rest of the query has been written, when the columns in use are known
 * @param filters the conditions that the enclosing join or query must apply to it
 */
record From(Supplier<String> text, List<String> filters, Relation relation, Shape shape) {
    static final From NOTHING = new From(() -> "", List.of(), Relation.EMPTY, Shape.NONE);

    enum Shape {
        NONE,
        TABLE,
        JOIN,
        /** A range of numbers and an {@code ON} condition that bounds it. It must follow its tables in a {@code LEFT JOIN}. */
        RANGE,
        /** A join that starts with such a range. */
        JOIN_AFTER_RANGE
    }

    static From of(TableExpression table, Relation relation) {
        return new From(table::source, table.filters(), relation, Shape.TABLE);
    }

    /**
     * Rows that depend on earlier tables, for a backend without {@code LATERAL}.
     *
     * @param number the column of {@code alias} that numbers them from 1, from which the relation's columns are computed
     */
    static From range(Dialect dialect, String alias, String number, String count, Relation relation) {
        String text = dialect.series("1", Long.toString(Long.MAX_VALUE - 1)) + " AS " + alias + " ON " + number + " <= "
                + count;
        return new From(() -> text, List.of(number + " IS NOT NULL"), relation, Shape.RANGE);
    }

    From with(Relation changed) {
        return new From(text, filters, changed, shape);
    }

    /** Its SQL as the right side of a join. */
    String enclosed() {
        return shape == Shape.JOIN ? "(" + text.get() + ")" : text.get();
    }

    boolean startsWithRange() {
        return shape == Shape.RANGE || shape == Shape.JOIN_AFTER_RANGE;
    }

    /** The clause with a space before it, or empty text. */
    String clause() {
        return shape == Shape.NONE ? "" : " FROM " + (startsWithRange() ? "(VALUES 1) LEFT JOIN " : "") + text.get();
    }
}
