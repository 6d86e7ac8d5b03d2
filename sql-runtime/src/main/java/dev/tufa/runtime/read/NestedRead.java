package dev.tufa.runtime.read;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.lower.Locality;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.calcite.sql.NestedSelect;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs a read, and the subqueries that {@code fetch} runs for each of its rows, as one statement, to save round trips
 * to a server. The subqueries are then correlated instead of joined in bulk, so this is used only for few outer rows
 * and for subqueries that are {@link Locality index look-ups}.
 */
public final class NestedRead {
    private static final int FEW_ROWS = 100;

    /** The most subqueries in one statement, since the database plans them one by one. */
    private static final int MOST_PARTS = 32;

    /** Well below the 1,664 columns that PostgreSQL allows in a row. */
    private static final int MOST_COLUMNS = 1_000;

    private final Target target;
    private final ReusableStatement forOneRow;
    private final ReusableStatement forManyRows;
    private final String sql;
    private final List<NestedSelect> selects;

    /**
     * A subquery that runs for each enclosing row.
     *
     * @param sources for each column of its input, the enclosing row's column
     * @param first whether only its first row is wanted
     */
    public record Part(ReadPlan plan, List<Integer> sources, boolean first, List<Part> parts) {
        private int count() {
            return 1 + parts.stream().mapToInt(Part::count).sum();
        }
    }

    /**
     * A row, with the rows that each part found for it. That list is empty if the parts are still to be run separately.
     */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    public record Row(Datum[] cells, List<List<Row>> found) {
        public static Row of(Datum[] cells) {
            return new Row(cells, List.of());
        }
    }

    private NestedRead(Target target, List<SqlStatement> outer, List<NestedSelect> selects) {
        Shape json = Shape.of(new Sort.Values(ValueType.Primitive.STRING), target.layout());
        List<SqlStatement> statements = outer.stream()
                .map(statement -> NestedSelect.around(statement, selects, json, target.dialect()))
                .toList();
        SqlStatement last = statements.get(statements.size() - 1);
        this.target = target;
        this.forOneRow = new ReusableStatement(statements.get(0));
        this.forManyRows = new ReusableStatement(last);
        this.sql = statements.get(0).sql().text();
        this.selects = selects;
    }

    /** The combined read, or nothing if the reads are better run as separate statements. */
    public static Optional<NestedRead> of(ReadPlan outer, List<Part> parts) {
        Target target = outer.target();
        if (!target.dialect().has(Capability.NESTED_READS)
                || parts.stream().mapToInt(Part::count).sum() > MOST_PARTS) {
            return Optional.empty();
        }
        List<Plan> plans = outer.plans();
        if (!plans.stream().allMatch(NestedRead::isSimple)
                || !hasFewRows(plans.get(0).program(), target)) {
            return Optional.empty();
        }
        List<SqlStatement> statements =
                plans.stream().map(plan -> plan.answer().usual()).toList();
        return selects(parts, target)
                .filter(selects -> selects.stream().allMatch(select -> select.fits(statements.get(0))))
                .map(selects -> new NestedRead(target, statements, selects));
    }

    private static boolean isSimple(Plan plan) {
        return plan.steps().isEmpty() && Shape.width(plan.answer().usual().shapes()) <= MOST_COLUMNS;
    }

    private static boolean hasFewRows(Program program, Target target) {
        return Locality.isLocal(program, target)
                || program.rules(program.goal()).stream()
                        .allMatch(rule -> rule.modifier() instanceof Modifier.Window window
                                && window.slice().limit() <= FEW_ROWS);
    }

    private static Optional<List<NestedSelect>> selects(List<Part> parts, Target target) {
        List<NestedSelect> selects = new ArrayList<>();
        for (Part part : parts) {
            Plan plan = part.plan().planForOneRow();
            Optional<List<NestedSelect>> inner = isSimple(plan) && Locality.isLocal(plan.program(), target)
                    ? selects(part.parts(), target)
                    : Optional.empty();
            if (inner.isEmpty()) {
                return inner;
            }
            selects.add(new NestedSelect(plan.answer().usual(), part.sources(), part.first(), inner.get()));
        }
        return Optional.of(selects);
    }

    public Cursor<Row> open(SqlSession session, List<Value> literals, List<Datum[]> input) {
        Cursor<Datum[]> rows = query(input).open(new Run(session, target, literals, input), List.of());
        return new Cursor<>() {
            @Override
            public @Nullable Row next() {
                session.checkCancelled();
                Datum[] row = rows.next();
                if (row == null) {
                    return null;
                }
                String json = ((Value.StringValue) Evaluator.valueOf(row[row.length - 1])).value();
                return new Row(Arrays.copyOf(row, row.length - 1), NestedRows.parse(json, selects));
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    public String sql() {
        return sql;
    }

    public String backendPlan(SqlSession session, List<Value> literals, List<Datum[]> input, boolean analyse) {
        return query(input).explain(new Run(session, target, literals, input), analyse);
    }

    private ReusableStatement query(List<Datum[]> input) {
        return input.size() == 1 ? forOneRow : forManyRows;
    }
}
