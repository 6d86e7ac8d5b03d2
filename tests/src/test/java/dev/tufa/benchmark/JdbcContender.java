package dev.tufa.benchmark;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Runs queries over a JDBC connection, be it the backend's or Tufa's. */
record JdbcContender(Side side, Connection connection) implements Contender {
    private static final Pattern NAMED_PARAMETER = Pattern.compile("(?<!:):([a-zA-Z]+)");
    private static final int LONGEST_H2_ARRAY = 65_536;

    @Override
    public Optional<Prepared> prepare(Query query, Duration timeout) throws SQLException {
        String language = switch (side.way()) {
            case SQL, KEYLESS_SQL -> "sql";
            case BRIDGE -> "bridge";
            case LITERAL -> "literal";
            default -> "typeql";
        };
        Optional<String> found = query.text(language, side.backend());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        String text = found.get();
        if (side.way() == Way.LITERAL) {
            return Optional.of(unprepared(text, query.parameters().get(0), timeout));
        }
        if (language.equals("typeql")) {
            return Optional.of(new Bound(connection.prepareStatement(text), query.parameters(), timeout));
        }
        List<String> names = NAMED_PARAMETER
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
        Bound bound = new Bound(
                connection.prepareStatement(NAMED_PARAMETER.matcher(text).replaceAll("?")), names, timeout);
        // A backend that has its own SQL for a search needs no loop.
        boolean own = !query.text("sql").equals(found);
        Optional<String> hop = query.text("hop", side.backend()).filter(step -> !own);
        if (hop.isPresent()) {
            return Optional.of(breadthFirst(bound, connection.prepareStatement(hop.get())));
        }
        Optional<String> step = query.text("frontier", side.backend());
        return Optional.of(step.isPresent() ? closure(bound, connection.prepareStatement(step.get())) : bound);
    }

    void execute(List<String> statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String text : statements) {
                statement.execute(text);
            }
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private Prepared unprepared(String template, String parameter, Duration timeout) throws SQLException {
        Statement statement = connection.createStatement();
        return call -> Watchdog.guard(
                statement,
                timeout,
                () -> read(statement.executeQuery(
                        template.replace(":" + parameter, (String) call.values().get(parameter)))));
    }

    /**
     * Counts what can be reached from the rows of a query, a frontier at a time. H2's recursive
     * queries never end on a cycle, so this loop is what one writes there.
     */
    private static Prepared closure(Prepared start, PreparedStatement step) {
        return call -> {
            Set<Object> seen = new HashSet<>();
            List<List<Object>> found = start.answers(call);
            while (!found.isEmpty()) {
                found = expand(found, seen, step);
            }
            return List.of(List.of(seen.size()));
        };
    }

    /** Counts the hops from the first to the second id of a query's one row, and stops as soon as it gets there. */
    private static Prepared breadthFirst(Prepared ends, PreparedStatement step) {
        return call -> {
            Set<Object> seen = new HashSet<>();
            List<List<Object>> found = ends.answers(call);
            List<Object> target = List.of(found.get(0).get(1));
            for (int hops = 1; !found.isEmpty(); hops++) {
                found = expand(found, seen, step);
                if (found.contains(target)) {
                    return List.of(List.of(hops));
                }
            }
            return List.of();
        };
    }

    /** The rows one step on from those that were not seen before. */
    private static List<List<Object>> expand(List<List<Object>> rows, Set<Object> seen, PreparedStatement step)
            throws SQLException {
        // In order, the probes of a frontier touch each page of the index once.
        List<Object> frontier =
                rows.stream().map(row -> row.get(0)).filter(seen::add).sorted().toList();
        List<List<Object>> found = new ArrayList<>();
        for (int from = 0; from < frontier.size(); from += LONGEST_H2_ARRAY) {
            step.setObject(
                    1,
                    frontier.subList(from, Math.min(frontier.size(), from + LONGEST_H2_ARRAY))
                            .toArray(Long[]::new));
            found.addAll(read(step.executeQuery()));
        }
        return found;
    }

    static List<List<Object>> read(ResultSet results) throws SQLException {
        try (results) {
            int width = results.getMetaData().getColumnCount();
            List<List<Object>> rows = new ArrayList<>();
            while (results.next()) {
                List<Object> cells = new ArrayList<>(width);
                for (int column = 1; column <= width; column++) {
                    cells.add(results.getObject(column));
                }
                rows.add(cells);
            }
            return rows;
        }
    }

    private record Bound(PreparedStatement statement, List<String> parameters, Duration timeout) implements Prepared {
        @Override
        public List<List<Object>> answers(Call call) throws SQLException {
            bind(call);
            return Watchdog.guard(
                    statement, timeout, () -> statement.execute() ? read(statement.getResultSet()) : List.of());
        }

        @Override
        public long bulk(List<Call> rows) throws SQLException {
            Connection connection = statement.getConnection();
            long start = System.nanoTime();
            connection.setAutoCommit(false);
            try {
                for (Call row : rows) {
                    bind(row);
                    statement.addBatch();
                }
                statement.executeBatch();
                connection.commit();
            } finally {
                connection.setAutoCommit(true);
            }
            return System.nanoTime() - start;
        }

        private void bind(Call call) throws SQLException {
            for (int index = 0; index < parameters.size(); index++) {
                statement.setObject(index + 1, call.values().get(parameters.get(index)));
            }
        }
    }
}
