package dev.tufa.benchmark;

import dev.tufa.testing.Resources;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A domain: its data, and the schemas and queries in its folder under {@code resources/benchmark}. */
enum Workload {
    SOCIAL,
    WHOLESALE;

    static final String WRITTEN = "written";
    static final String UNDO = "undo";

    String title() {
        return switch (this) {
            case SOCIAL -> "Social network";
            case WHOLESALE -> "Wholesaler";
        };
    }

    Dataset data(double scale) {
        return switch (this) {
            case SOCIAL -> new Network(scale);
            case WHOLESALE -> new Wholesaler(scale);
        };
    }

    /** Whether it is run in a way. The network's mapping takes its identities from declared keys. */
    boolean has(Way way) {
        return switch (way) {
            case LITERAL, BRIDGE, WRITABLE -> this == SOCIAL;
            case KEYLESS_SQL, KEYLESS -> this == WHOLESALE;
            default -> true;
        };
    }

    List<Query> reads() {
        return queries("reads.txt");
    }

    /** The writes that are timed. */
    List<Query> writes() {
        return queries("writes.txt").stream()
                .filter(write -> !Set.of(WRITTEN, UNDO).contains(write.name()))
                .toList();
    }

    /** The read that sums up what the writes wrote. */
    Query written() {
        return Query.named(queries("writes.txt"), WRITTEN);
    }

    /** The steps that remove what the writes wrote. */
    List<Query> undo() {
        return Query.named(queries("writes.txt"), UNDO).steps();
    }

    /** The write that stores one kind of generated row. */
    Query load(String kind) {
        return Query.named(queries("loads.txt"), kind);
    }

    /** A {@code define} query of the types in a file and the workload's functions. */
    String withFunctions(String types) {
        return text(types) + text("functions.tql");
    }

    /** The statements of a script, each of which ends a line with a semicolon. */
    List<String> statements(String file) {
        return List.of(text(file).split(";\n"));
    }

    String text(String file) {
        return Resources.text("benchmark/" + this + "/" + file);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<Query> queries(String file) {
        return Query.parseAll(text(file));
    }
}
