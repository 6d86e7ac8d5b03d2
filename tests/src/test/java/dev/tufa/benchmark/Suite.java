package dev.tufa.benchmark;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The reads and writes at one scale. */
final class Suite implements AutoCloseable {
    static final int BULK_ROWS = 10_000;

    private static final Set<Way> WRITERS = Set.of(Way.SQL, Way.TUFA, Way.NEO4J);
    private static final Workload UNDO = Workload.named(Workload.WRITES, "undo");
    private static final Workload WRITTEN = Workload.named(Workload.WRITES, "written");

    static final List<Workload> TIMED_WRITES = Workload.WRITES.stream()
            .filter(workload -> !workload.equals(UNDO) && !workload.equals(WRITTEN))
            .toList();

    private final Stores stores;
    private final Arguments arguments;
    private final Results results;
    private final List<Contender> contenders = new ArrayList<>();

    Suite(Stores stores) {
        this.stores = stores;
        this.arguments = new Arguments(new Network(stores.scale()));
        this.results = new Results(stores.scale());
    }

    Results results() {
        return results;
    }

    /** The first side to enter is the one whose answers the others must give. */
    void enter(Side side) throws IOException {
        try {
            contenders.add(stores.open(side));
            stores.fillCache(side);
        } catch (SQLException failure) {
            results.fail("opening", side, String.valueOf(failure.getMessage()));
        }
    }

    /** Runs each read once on each side, and compares the answers. */
    void check() {
        Workload.READS.forEach(read -> race(read, contenders).compareAnswers());
    }

    /** The first read warms up for longer, as it runs the code that all of them share. */
    void timeReads(Predicate<Workload> chosen, Duration warmUp) {
        List<Workload> reads = Workload.READS.stream().filter(chosen).toList();
        for (Workload read : reads) {
            race(read, contenders).read(read.equals(reads.get(0)) ? warmUp.multipliedBy(6) : warmUp);
        }
    }

    /** Times writes, compares what they wrote, and removes it, as well as what a broken run left. */
    void timeWrites(Predicate<Workload> chosen) throws IOException, SQLException {
        List<Workload> writes = TIMED_WRITES.stream().filter(chosen).toList();
        if (writes.isEmpty()) {
            return;
        }
        undo();
        for (Workload write : writes) {
            if (write.is("bulk")) {
                race(write, writers()).write(1, 3, BULK_ROWS);
            } else {
                race(write, writers()).write(10, 9, 100);
            }
        }
        race(WRITTEN, writers()).compareAnswers();
        undo();
    }

    @Override
    public void close() throws SQLException {
        for (Contender contender : contenders) {
            contender.close();
        }
    }

    private void undo() throws IOException, SQLException {
        UNDO.steps()
                .forEach(step ->
                        writers().forEach(writer -> race(step, List.of(writer)).compareAnswers()));
        for (Contender writer : writers()) {
            stores.settle(writer.side());
        }
    }

    private List<Contender> writers() {
        return contenders.stream()
                .filter(contender -> WRITERS.contains(contender.side().way()))
                .toList();
    }

    private Race race(Workload workload, List<Contender> field) {
        return new Race(workload, field, arguments, results);
    }
}
