package dev.tufa.benchmark;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Feeds a network to a contender, in transactions of many rows. */
final class Loader {
    private static final int BATCH = 50_000;

    private final Contender contender;
    private final List<Call> rows = new ArrayList<>();
    private String kind = "";
    private long nanoseconds;

    Loader(Contender contender) {
        this.contender = contender;
    }

    void load(Network network) {
        System.err.printf("Loading %,d people into %s%n", network.people(), contender.side());
        network.generate(this::add);
        flush();
        System.err.printf("  loaded in %.1f s%n", nanoseconds / 1e9);
    }

    private void add(String rowKind, Call row) {
        if (!rowKind.equals(kind) || rows.size() == BATCH) {
            flush();
            kind = rowKind;
        }
        rows.add(row);
    }

    private void flush() {
        if (rows.isEmpty()) {
            return;
        }
        try {
            Optional<Contender.Prepared> prepared = contender.prepare(Workload.named(Workload.LOADS, kind));
            if (prepared.isPresent()) {
                nanoseconds += prepared.get().bulk(rows);
            }
        } catch (SQLException failure) {
            throw new IllegalStateException("Rows of kind '" + kind + "' did not load.", failure);
        }
        rows.clear();
    }
}
