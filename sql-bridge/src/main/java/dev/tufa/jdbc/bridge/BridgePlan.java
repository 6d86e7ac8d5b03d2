package dev.tufa.jdbc.bridge;

import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.jdbc.bridge.text.BridgePlaceholder;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.ResultMetaData;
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
        ParameterisedSql<BridgePlaceholder> sql,
        List<ResultColumn> parameters,
        ResultMetaData columns,
        CellReader reader,
        Fetcher fetcher,
        boolean explain) {
    static final ResultMetaData EXPLANATION =
            new ResultMetaData(List.of(new ResultColumn("plan", JdbcType.VARCHAR, false)));

    /** The result of {@code EXPLAIN}: a row for each TypeQL query that runs first, then one for the statement. */
    List<@Nullable Object[]> explanation() {
        List<@Nullable Object[]> lines = new ArrayList<>();
        List<BridgePlaceholder> steps = sql.placeholders().stream()
                .distinct()
                .filter(placeholder -> placeholder.step().isPresent())
                .toList();
        for (BridgePlaceholder step : steps) {
            lines.add(new Object[] {
                "Step " + (lines.size() + 1) + ", run by Tufa as TypeQL, as no single statement can say it: "
                        + step.step().orElseThrow()
            });
        }
        String text = sql.text(placeholder ->
                steps.contains(placeholder) ? "<rows of step " + (steps.indexOf(placeholder) + 1) + ">" : "?");
        lines.add(
                new Object[] {(lines.isEmpty() ? "One statement" : "Then one statement") + " on the backend: " + text});
        return lines;
    }
}
