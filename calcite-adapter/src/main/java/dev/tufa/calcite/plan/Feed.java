package dev.tufa.calcite.plan;

import dev.tufa.translator.datalog.Predicate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One use, by a statement, of a relation that the runtime holds.
 *
 * @param delta whether the statement reads only the rows that it has not yet seen
 * @param inlinable whether the statement can be compiled for {@link Form#PARAMETERS} too
 * @param required whether the statement has no rows unless the feed has some
 * @param hashed the columns by which the rows are put in buckets, so that a backend without hash joins can probe them
 * @param order an integer column with which the rows probe an index, and so are best sent in order
 * @param restriction the positions on which a row must agree with some row of the delta to be worth sending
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

    /** A row's bucket is a polynomial in this of its hashes, each taken modulo the number of buckets. */
    public static final long MULTIPLIER = 31;

    /** The most columns that a bucket is computed from. */
    public static final int MOST_HASHED = 3;

    /** How the rows travel. */
    public enum Form {
        /** The only row is plain parameters. */
        PARAMETERS,
        /** The rows are written into the statement's text, as a {@code VALUES} list, each time it runs. */
        VALUES,
        /** Each column is an array, which the statement unnests. */
        UNNESTED,
        /** Each column is an array, which the statement reads by index. */
        INDEXED,
        /** The same, for a backend that bounds an array's length: an array of arrays. */
        CHUNKED
    }

    /** A column of a position. */
    public record Cell(int position, int column) {}

    /** A position of this relation and one of the delta's that hold the same variable. */
    public record Match(int position, int deltaPosition) {}

    /** The form that takes any rows of this number as arrays. */
    public Form formFor(int rows) {
        return form == Form.INDEXED && rows > CHUNK ? Form.CHUNKED : form;
    }
}
