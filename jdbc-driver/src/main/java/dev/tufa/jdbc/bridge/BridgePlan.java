package dev.tufa.jdbc.bridge;

import dev.tufa.jdbc.bridge.text.HoledSql;
import dev.tufa.jdbc.result.ResultMetaData;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled SQL query.
 *
 * @param key the schema version and backend that it was compiled for
 * @param explain whether to show the plan instead of running it
 */
record BridgePlan(
        Bridge.Key key,
        HoledSql sql,
        List<ResultColumn> parameters,
        ResultMetaData columns,
        CellReader reader,
        boolean explain) {
    static final ResultMetaData EXPLANATION = new ResultMetaData(List.of(new ResultColumn("plan", JdbcType.VARCHAR, false)));

    /** The result of {@code EXPLAIN}: a row for each TypeQL query that runs first, then one for the statement. */
    List<@Nullable Object[]> explanation() {
        List<@Nullable Object[]> lines = new ArrayList<>();
        for (String step : sql.steps()) {
            lines.add(new Object[] {
                "Step " + (lines.size() + 1) + ", run by Tufa as TypeQL, as no single statement can say it: " + step
            });
        }
        lines.add(
                new Object[] {(lines.isEmpty() ? "One statement" : "Then one statement") + " on the backend: " + sql});
        return lines;
    }
}
