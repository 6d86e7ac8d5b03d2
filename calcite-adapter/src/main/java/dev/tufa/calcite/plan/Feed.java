package dev.tufa.calcite.plan;

import dev.tufa.translator.datalog.Predicate;
import java.util.List;

/**
 * One use, by a statement, of a relation that the runtime holds.
 *
 * @param delta whether the statement reads only the rows that it has not yet seen
 * @param chunked whether each column is sent in chunks and read by index, rather than unnested
 * @param hashed the columns by which the rows are put in buckets, so that a backend without hash joins can probe them
 * @param restriction the positions on which a row must agree with some row of the delta to be worth sending
 */
public record Feed(
        Predicate relation,
        List<Shape> shapes,
        boolean delta,
        boolean chunked,
        List<Cell> hashed,
        List<Match> restriction) {
    /** The most new rows that one statement is sent, where it need not see them all at once. */
    public static final int BATCH = 65_536;

    /** An array for a backend that bounds their length is sent as an array of arrays of this length. */
    public static final int CHUNK = 32_768;

    /** Each column's hash is taken modulo this, and the bucket is their polynomial in {@link #MULTIPLIER}. */
    public static final long MODULUS = 1_000_000_007;

    public static final long MULTIPLIER = 31;

    /** The most columns that a bucket is computed from. */
    public static final int MOST_HASHED = 3;

    /** A column of a position. */
    public record Cell(int position, int column) {}

    /** A position of this relation and one of the delta's that hold the same variable. */
    public record Match(int position, int deltaPosition) {}
}
