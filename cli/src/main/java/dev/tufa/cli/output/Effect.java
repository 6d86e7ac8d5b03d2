package dev.tufa.cli.output;

import dev.tufa.api.WriteCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Counts the schema changes and writes of one or more queries, for the summary line. */
public record Effect(long schemaQueries, long writeQueries, WriteCounts writes) {
    public static final Effect NONE = new Effect(0, 0, WriteCounts.NONE);

    Effect plus(Effect other) {
        return new Effect(
                schemaQueries + other.schemaQueries, writeQueries + other.writeQueries, writes.plus(other.writes));
    }

    /** A count with its noun, as in "1 row" and "1,200 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** One sentence, such as "Inserted 2 instances, added 3 facts." */
    public String summary() {
        List<String> parts = new ArrayList<>();
        if (schemaQueries > 0) {
            parts.add("changed the schema");
        }
        add(parts, "inserted ", writes.inserted(), "instance");
        add(parts, "deleted ", writes.deleted(), "instance");
        add(parts, "added ", writes.added(), "fact");
        add(parts, "removed ", writes.removed(), "fact");
        if (parts.isEmpty()) {
            parts.add(
                    writes.rows() == 0
                            ? "wrote nothing, as nothing matched"
                            : "processed " + count(writes.rows(), "row"));
        }
        String sentence = String.join(", ", parts);
        return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1) + ".";
    }

    private static void add(List<String> parts, String verb, long count, String noun) {
        if (count > 0) {
            parts.add(verb + count(count, noun));
        }
    }
}
