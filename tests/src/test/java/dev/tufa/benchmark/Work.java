package dev.tufa.benchmark;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation.Section;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What a query costs, without a clock.
 *
 * @param rows the rows that the backend's operators read or produced, by its own {@code EXPLAIN ANALYZE}. Of a recursion
 *     that runs in rounds, only the reading of its result counts
 * @param characters the size of its SQL
 */
record Work(double rows, int statements, int characters) {
    private static final Pattern POSTGRES =
            Pattern.compile("rows=([\\d.]+) loops=(\\d+)\\)|Rows Removed by [\\w ]+: (\\d+)");
    private static final Pattern H2 = Pattern.compile("scanCount: (\\d+)");
    private static final Pattern STATEMENT = Pattern.compile("(?m)^-- step");

    static Work of(Database database, String query) {
        Map<Section, String> sections = database.explain(query, Set.of(Section.SQL, Section.BACKEND, Section.ANALYSIS))
                .sections();
        String plan = sections.get(Section.BACKEND);
        double rows = H2.matcher(plan)
                .results()
                .mapToDouble(count -> Double.parseDouble(count.group(1)))
                .sum();
        double loops = 1;
        for (MatchResult node : POSTGRES.matcher(plan).results().toList()) {
            loops = node.group(2) == null ? loops : Double.parseDouble(node.group(2));
            rows += loops * Math.max(1, Double.parseDouble(node.group(node.group(2) == null ? 3 : 1)));
        }
        String sql = sections.get(Section.SQL);
        return new Work(rows, 1 + (int) STATEMENT.matcher(sql).results().count(), sql.length());
    }
}
