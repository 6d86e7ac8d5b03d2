package dev.tufa.trino;

import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.testing.Resources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tables, the mapping and the queries that the Trino tests share. */
final class Railway {
    static final List<String> STATIONS =
            List.of("CREATE TABLE station (id BIGINT, name VARCHAR, height INTEGER, opened DATE)", """
 INSERT INTO station VALUES (1, 'arle', 10, DATE '1851-03-01'), (2, 'Brae', 200, DATE '1990-12-31'), (3, 'cwm''s ?', 300, NULL),
   (4, 'dün', NULL, DATE '2024-02-29'), (5, 'esk', 40, DATE '1970-01-01')""");
    static final List<String> TRACKS = List.of(
            "CREATE TABLE track (start_id BIGINT, finish_id BIGINT, fare DECIMAL(6, 2))",
            "INSERT INTO track VALUES (1, 2, 1.50), (2, 3, 2.25), (3, 1, 0.10), (3, 4, 7.00), (1, 3, 9.99)");
    static final List<String> TABLES =
            Stream.concat(STATIONS.stream(), TRACKS.stream()).toList();
    static final String MAPPING = Resources.text("trino/railway.tql");

    private Railway() {}

    static Map<String, String> queries() {
        Map<String, String> queries = new LinkedHashMap<>();
        Pattern.compile("# (\\S+)\\R(.*)")
                .matcher(Resources.text("trino/queries.tql"))
                .results()
                .forEach(query -> queries.put(query.group(1), query.group(2)));
        return queries;
    }

    /** The answers as JSON, in order of text unless the query ends sorted. */
    static List<String> answers(Database database, String query) {
        List<String> answers = new ArrayList<>();
        try (Answers found = database.query(query)) {
            found.forEach(answer -> answers.add(answer.toJson()));
        }
        return query.contains("offset") ? answers : answers.stream().sorted().toList();
    }

    static long count(Database database, String query) {
        return database.query(query).rows().get(0).get("count", Long.class);
    }
}
