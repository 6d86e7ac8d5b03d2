package dev.tufa.benchmark;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation.Section;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;

/** Prints a query's SQL and the backend's plan for it, with the values of one call written into the text. */
final class Plans {
    static final Set<Way> WAYS = Set.of(Way.SQL, Way.TUFA, Way.MAPPED, Way.KEYLESS_SQL, Way.KEYLESS);

    private Plans() {}

    static void print(Stores stores, Side side, List<Query> queries) throws IOException, SQLException {
        try (JdbcContender contender = (JdbcContender) stores.open(side)) {
            queries.forEach(query -> print(query, stores.workload().data(stores.scale()), contender));
        }
    }

    private static void print(Query query, Dataset data, JdbcContender contender) {
        Side side = contender.side();
        Call call = data.calls(query, 0, 1).get(0);
        System.out.println("#### " + query.name() + ", " + side + "\n");
        try {
            System.out.println(
                    side.way().isHandWritten()
                            ? handWritten(query, call, contender)
                            : compiled(query, call, contender));
        } catch (SQLException | RuntimeException failure) {
            System.out.println(failure);
        }
        System.out.println();
    }

    private static String handWritten(Query query, Call call, JdbcContender contender) throws SQLException {
        String sql = withValues(
                query.text("sql", contender.side().backend()).orElseThrow(),
                "(?<!:):",
                call,
                value -> value instanceof Number
                        ? value.toString()
                        : (value instanceof LocalDate ? "DATE '" : "'") + value + "'");
        StringJoiner text = new StringJoiner("\n").add(sql).add("");
        Connection connection = contender.connection();
        // Analysis runs the statement, so a write has to be undone.
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement();
                ResultSet plan = statement.executeQuery("EXPLAIN ANALYZE " + sql)) {
            while (plan.next()) {
                text.add(plan.getString(plan.getMetaData().getColumnCount()));
            }
        } finally {
            connection.rollback();
            connection.setAutoCommit(true);
        }
        return text.toString();
    }

    private static String compiled(Query query, Call call, JdbcContender contender) throws SQLException {
        String typeql = withValues(
                query.text("typeql").orElseThrow().replaceFirst("^given [^;]*;\\s*", ""),
                "\\$",
                call,
                value -> value instanceof String ? "\"" + value + "\"" : value.toString());
        Set<Section> sections = Set.of(Section.DATALOG, Section.SQL, Section.BACKEND, Section.ANALYSIS);
        return typeql + "\n\n" + contender.connection().unwrap(Database.class).explain(typeql, sections);
    }

    private static String withValues(String text, String sigil, Call call, Function<Object, String> literal) {
        String filled = text;
        for (Map.Entry<String, Object> parameter : call.values().entrySet()) {
            filled = filled.replaceAll(
                    sigil + parameter.getKey() + "\\b", Matcher.quoteReplacement(literal.apply(parameter.getValue())));
        }
        return filled;
    }
}
