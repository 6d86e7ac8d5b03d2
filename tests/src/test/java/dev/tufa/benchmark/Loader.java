package dev.tufa.benchmark;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Feeds a workload's data to a contender, in transactions of many rows. */
final class Loader {
    private static final int BATCH = 50_000;

    private final Contender contender;
    private final Workload workload;
    private final List<Call> rows = new ArrayList<>();
    private String kind = "";
    private long nanoseconds;

    Loader(Contender contender, Workload workload) {
        this.workload = workload;
        this.contender = contender;
    }

    void load(double scale) {

        workload.data(scale).generate(this::add);
        flush();
        System.err.printf(
                "Loaded %s at scale %s into %s in %.1f s%n", workload, scale, contender.side(), nanoseconds / 1e9);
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
            Optional<Contender.Prepared> prepared = contender.prepare(workload.load(kind), Suite.WRITE_TIMEOUT);
            if (prepared.isPresent()) {
                nanoseconds += prepared.get().bulk(rows);
            }
        } catch (SQLException failure) {
            throw new IllegalStateException("Rows of kind '" + kind + "' did not load.", failure);
        }
        rows.clear();
    }
}
