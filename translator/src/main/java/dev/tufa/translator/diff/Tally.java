package dev.tufa.translator.diff;

import java.util.function.ToLongFunction;

/** Counts stored data, by TypeQL reads that each give one integer. */
record Tally(ToLongFunction<String> reader) {
    long rows(String match) {
        return reader.applyAsLong(match + " reduce $total = count;");
    }

    /** The lengths of the lists in {@code $list}, added up. */
    long items(String match) {
        return reader.applyAsLong(match + " let $length = len($list); reduce $total = sum($length);");
    }

    static String phrase(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
