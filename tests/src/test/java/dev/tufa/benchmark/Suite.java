package dev.tufa.benchmark;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A workload's reads and writes at one scale. */
final class Suite implements AutoCloseable {
    /** A write that is cut off leaves its side with other data than the rest, so writes get far longer than reads. */
    static final Duration WRITE_TIMEOUT = Duration.ofMinutes(2);

    /** The names under which failures of loading, checking and tidying up are reported. */
    static final Set<String> UNTIMED_STEPS = Set.of(Suite.OPENING, Workload.WRITTEN, Workload.UNDO);

    private static final String OPENING = "opening";
    private static final int BULK_ROWS = 5_000;

    private final Stores stores;
    private final Workload workload;
    private final Dataset data;
    private final Sheet sheet;
    private final Duration readTimeout;
    private final List<Contender> contenders = new ArrayList<>();

    Suite(Stores stores, Results results, Duration readTimeout) {
        this.stores = stores;
        this.workload = stores.workload();
        this.data = workload.data(stores.scale());
        this.sheet = results.sheet(workload, stores.scale());
        this.readTimeout = readTimeout;
    }

    /** The first side to enter is the one whose answers the others must give. */
    void enter(Side side) {
        try {
            Contender contender = stores.open(side);
            contenders.add(contender);
            stores.fillCache(contender);
        } catch (IOException | SQLException | RuntimeException failure) {
            sheet.fail(OPENING, side, failure + (failure.getCause() == null ? "" : " " + failure.getCause()));
        }
    }

    /** Runs each read and each set-based write once on each side, and compares the outcomes. */
    void check() {
        workload.reads().forEach(read -> reading(read).compareAnswers());
        workload.writes().stream()
                .filter(write -> write.is(Query.Trait.SET_BASED))
                .forEach(write -> writing(write, writers()).compareAnswers());
        writing(workload.written(), writers()).compareAnswers();
    }

    /** The first read warms up for longer, as it runs the code that all of them share. Neo4j, whose JVM is new and has the most code to compile, runs the short reads beforehand. */
    void timeReads(List<Query> reads, Duration warmUp) {
        List<Contender> neo4j = contenders.stream()
                .filter(contender -> contender.side().way().isNeo4j())
                .toList();
        reads.stream()
                .filter(read -> read.is(Query.Trait.BOUND))
                .forEach(read -> new Race(read, neo4j, data, sheet, readTimeout).warmUp(warmUp.multipliedBy(8)));
        for (Query read : reads) {
            reading(read).read(read.equals(reads.get(0)) ? warmUp.multipliedBy(6) : warmUp);
        }
    }

    /** Times writes, compares what they wrote, and removes it, as well as what a broken run left. */
    void timeWrites(List<Query> writes) throws IOException, SQLException {
        if (writes.isEmpty() || writers().isEmpty()) {
            return;
        }
        undo();
        for (Query write : writes) {
            Race race = writing(write, writers());
            if (write.is(Query.Trait.BULK)) {
                race.write(1, 3, BULK_ROWS);
            } else if (write.is(Query.Trait.SET_BASED)) {
                race.write(2, 5, 1);
            } else {
                race.write(6, 7, 100);
            }
        }
        writing(workload.written(), writers()).compareAnswers();
        undo();
    }

    @Override
    public void close() throws SQLException {
        for (Contender contender : contenders) {
            contender.close();
        }
    }

    private void undo() throws IOException, SQLException {
        for (Contender writer : writers()) {
            workload.undo().forEach(step -> writing(step, List.of(writer)).compareAnswers());
            stores.settle(writer.side());
        }
    }

    private List<Contender> writers() {
        return contenders.stream()
                .filter(contender -> contender.side().writes())
                .toList();
    }

    private Race reading(Query read) {
        return new Race(
                read,
                contenders.stream()
                        .filter(contender -> contender.side().way() != Way.WRITABLE)
                        .toList(),
                data,
                sheet,
                readTimeout);
    }

    private Race writing(Query write, List<Contender> field) {
        return new Race(write, field, data, sheet, WRITE_TIMEOUT);
    }
}
