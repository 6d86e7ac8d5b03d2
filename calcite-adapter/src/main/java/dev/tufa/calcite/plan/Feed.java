package dev.tufa.calcite.plan;

import dev.tufa.translator.datalog.Predicate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A relation whose rows the runtime holds in memory and sends along with a statement, such as the rows that a recursion
 * has derived so far. A statement has one feed for each use of such a relation.
 *
 * @param delta whether the statement reads only the rows that are new since it last ran
 * @param inlinable whether the statement can also be compiled for {@link Form#PARAMETERS}
 * @param required whether an empty feed makes the statement's result empty
 * @param hashed the columns by which the rows are put in buckets, so that an engine without hash joins can probe them
 * @param order an integer column with which the rows probe an index, and by which they are therefore best sorted
 * @param restriction the join with the delta; a row that matches no row of the delta is not sent
 */
public record Feed(
        Predicate relation,
        List<Shape> shapes,
        boolean delta,
        Form form,
        boolean inlinable,
        boolean required,
        List<Cell> hashed,
        @Nullable Cell order,
        List<Match> restriction) {
    /** The most new rows that one statement is sent, where it need not see them all at once. */
    public static final int BATCH = 65_536;

    /** The most rows in one array that is read by index. */
    public static final int CHUNK = 32_768;

    /** Combines the hashes of a row's columns: {@code bucket = (bucket * MULTIPLIER + hash % count) % count}. */
    public static final long MULTIPLIER = 31;

    /** The most columns that a bucket is computed from. */
    public static final int MOST_HASHED = 3;

    /** How the rows are sent. */
    public enum Form {
        /** There is exactly one row, and each of its columns is a scalar parameter. */
        PARAMETERS,
        /** The rows are written into the statement's text, as a {@code VALUES} list, each time it runs. */
        VALUES,
        /** Each column is an array, which the statement unnests. */
        UNNESTED,
        /** Each column is an array, which the statement reads by index. */
        INDEXED,
        /** Each column is an array of arrays, read by index, for more rows than one array may hold. */
        CHUNKED
    }

    /** One SQL column of one position of the relation. */
    public record Cell(int position, int column) {}

    /** A position of this relation and one of the delta's that hold the same variable. */
    public record Match(int position, int deltaPosition) {}

    /** The form for this number of rows, where they are not sent as scalar parameters. */
    public Form formFor(int rows) {
        return form == Form.INDEXED && rows > CHUNK ? Form.CHUNKED : form;
    }
}
