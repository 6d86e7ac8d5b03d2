package dev.tufa.benchmark;

import dev.tufa.benchmark.Neo4jProcess.Wanted;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs Cypher in Neo4j's process, embedded or over Bolt. */
record Neo4jContender(Side side, Neo4jProcess process) implements Contender {
    @Override
    public Optional<Prepared> prepare(Query query, Duration timeout) {
        return query.text("cypher").map(cypher -> prepare(cypher, timeout));
    }

    void execute(String cypher) throws SQLException {
        prepare(cypher, Suite.WRITE_TIMEOUT).answers(Call.empty());
    }

    /** The process is shared, and {@link Stores} ends it. */
    @Override
    public void close() {}

    private Prepared prepare(String cypher, Duration timeout) {
        return new Prepared() {
            @Override
            @SuppressWarnings("unchecked")
            public List<List<Object>> answers(Call call) throws SQLException {
                return (List<List<Object>>)
                        process.ask(side.way(), cypher, values(List.of(call)), timeout, Wanted.ANSWERS);
            }

            @Override
            public long[] time(List<Call> calls) throws SQLException {
                return (long[]) process.ask(side.way(), cypher, values(calls), timeout, Wanted.TIMES);
            }

            @Override
            public long bulk(List<Call> rows) throws SQLException {
                return time(List.of(Call.empty().with("rows", values(rows))))[0];
            }
        };
    }

    /** Neo4j has no decimals. */
    private static List<Map<String, Object>> values(List<Call> calls) {
        List<Map<String, Object>> converted = new ArrayList<>();
        for (Call call : calls) {
            Map<String, Object> values = new HashMap<>(call.values());
            values.replaceAll(
                    (name, value) -> value instanceof BigDecimal decimal ? (Object) decimal.doubleValue() : value);
            converted.add(values);
        }
        return converted;
    }
}
