package dev.tufa.runtime.pipeline;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a run of read stages into steps. A run of ordinary size is one statement. No backend plans
 * a join of hundreds of tables, so a larger run is cut between its stages, and its matches into
 * their connected parts.
 */
final class ReadSplitter {
    /** An entity or a relation costs a join; an attribute, usually just a column. */
    private static final int OBJECT_WEIGHT = 4;

    private static final int MOST_WEIGHT = 20 * OBJECT_WEIGHT;

    /** A write needs all its rows in memory anyway, but a read's product of parts should stay in the backend. */
    private static final int MOST_WEIGHT_OF_READ = 100 * OBJECT_WEIGHT;

    private static final int MOST_STAGES = 64;
    private static final int MOST_COLUMNS = 200;

    private final Compilation compilation;

    ReadSplitter(Compilation compilation) {
        this.compilation = compilation;
    }

    /** The steps for stages that take {@code input}; {@code first} says that nothing ran before them, and {@code last} that no write follows. */
    List<Step> split(RowType input, List<Stage> stages, boolean first, boolean last) {
        if (fits(input, stages, first && last ? MOST_WEIGHT_OF_READ : MOST_WEIGHT)
                && (first || !isWasteful(input, stages))) {
            return List.of(whole(input, input, stages));
        }
        List<Step> steps = new ArrayList<>();
        RowType row = input;
        MatchChain chain = null;
        for (int index = 0; index < stages.size(); index++) {
            List<Stage> rest = stages.subList(index, stages.size());
            boolean lastStatement = isOneStatement(row, rest, first && index == 0);
            if (rest.get(0) instanceof Stage.Match match && !lastStatement) {
                chain = chain == null ? new MatchChain(row, compilation) : chain;
                chain.add(match);
            } else {
                if (chain != null) {
                    steps.add(chain.finish(row));
                    chain = null;
                }
                if (lastStatement) {
                    steps.add(whole(row, row, rest));
                    return steps;
                }
                steps.add(alone(rest.get(0), row));
            }
            row = rest.get(0).output();
        }
        if (chain != null) {
            steps.add(chain.finish(row));
        }
        return steps;
    }

    /** Whether the stages are a match that cannot be divided and what follows it, which a cut would only slow. */
    private static boolean isOneStatement(RowType row, List<Stage> stages, boolean first) {
        return stages.get(0) instanceof Stage.Match match
                && isNarrow(row, stages)
                && stages.stream().skip(1).noneMatch(Stage.Match.class::isInstance)
                && (row.size() == 0 ? first : usesAll(match, row))
                && Components.of(match.pattern(), variable -> false).size() == 1;
    }

    private boolean fits(RowType input, List<Stage> stages, int mostWeight) {
        if (!isNarrow(input, stages)) {
            return false;
        }
        int weight = 0;
        for (Stage stage : stages) {
            if (stage instanceof Stage.Match match) {
                weight += match.pattern().sorts().values().stream()
                        .mapToInt(this::weight)
                        .sum();
            }
        }
        return weight <= mostWeight;
    }

    private static boolean isNarrow(RowType input, List<Stage> stages) {
        return stages.size() <= MOST_STAGES
                && input.size() <= MOST_COLUMNS
                && IntStream.range(0, stages.size()).allMatch(index -> width(stages, index) <= MOST_COLUMNS);
    }

    /** What a match assigns need never be a column, if a select follows at once. */
    private static long width(List<Stage> stages, int index) {
        Stage stage = stages.get(index);
        boolean selected = index + 1 < stages.size() && stages.get(index + 1) instanceof Stage.Select;
        long assigned = selected && stage instanceof Stage.Match match
                ? match.pattern().constraints().stream()
                        .filter(Constraint.Let.class::isInstance)
                        .count()
                : 0;
        return stage.output().size() - assigned;
    }

    /** Whether rows that are in memory would go to the backend only to come back. */
    private static boolean isWasteful(RowType input, List<Stage> stages) {
        if (stages.stream().allMatch(stage -> trim(stage, input) != null)) {
            return true;
        }
        boolean rowByRow =
                stages.stream().allMatch(stage -> stage instanceof Stage.Match || stage instanceof Stage.Select);
        return rowByRow && stages.get(0) instanceof Stage.Match match && (input.size() == 0 || !usesAll(match, input));
    }

    private static boolean usesAll(Stage.Match match, RowType row) {
        return match.pattern().sorts().keySet().containsAll(row.variables());
    }

    private int weight(Sort sort) {
        if (!(sort instanceof Sort.Instances instances) || instances.isEmpty()) {
            return 0;
        }
        return compilation.schema().kind(instances.types().first()) == Kind.ATTRIBUTE ? 1 : OBJECT_WEIGHT;
    }

    private Step whole(RowType input, RowType sent, List<Stage> stages) {
        RowType output = stages.get(stages.size() - 1).output();
        return new Step.Read(new Projection(input, sent), compilation.whole(sent, List.copyOf(stages), output));
    }

    private Step alone(Stage stage, RowType input) {
        UnaryOperator<List<Datum[]>> trim = trim(stage, input);
        if (trim != null) {
            return new Step.Trim(trim, new Projection(input, stage.output()));
        }
        if (stage instanceof Stage.Order order) {
            return new OrderStep(order, input, compilation);
        }
        Set<Variable> used = new HashSet<>();
        if (stage instanceof Stage.Reduce reduce) {
            used.addAll(reduce.groups());
            reduce.reductions().stream()
                    .map(Stage.Reduction::argument)
                    .filter(Objects::nonNull)
                    .forEach(argument -> used.addAll(argument.variables()));
        } else {
            ((Stage.Emit) stage).rows().forEach(cells -> cells.forEach(cell -> used.addAll(cell.variables())));
        }
        return whole(input, input.keeping(used::contains), List.of(stage));
    }

    /** Which rows a stage keeps, if it needs no stored data and computes nothing. */
    private static @Nullable UnaryOperator<List<Datum[]>> trim(Stage stage, RowType input) {
        if (stage instanceof Stage.Select) {
            return UnaryOperator.identity();
        }
        if (stage instanceof Stage.Offset offset) {
            return rows -> rows.subList((int) Math.min(offset.count(), rows.size()), rows.size());
        }
        if (stage instanceof Stage.Limit limit) {
            return rows -> rows.subList(0, (int) Math.min(limit.count(), rows.size()));
        }
        if (stage instanceof Stage.Require require) {
            Projection required = new Projection(input, input.keeping(require.variables()::contains));
            return rows -> rows.stream()
                    .filter(row -> !Arrays.asList(required.apply(row)).contains(null))
                    .toList();
        }
        if (stage instanceof Stage.Distinct distinct) {
            Projection compared = new Projection(input, distinct.compared());
            return rows -> {
                Set<List<Datum>> seen = new HashSet<>();
                return rows.stream()
                        .filter(row -> seen.add(Arrays.asList(compared.apply(row))))
                        .toList();
            };
        }
        return null;
    }
}
