package dev.tufa.runtime.pipeline;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
    private static final int MOST_STAGES = 64;
    private static final int MOST_COLUMNS = 200;

    private final Compilation compilation;
    private final Map<Shape, ReadStatement> shared = new HashMap<>();

    private record Shape(RowType input, Conjunction pattern, RowType output) {}

    ReadSplitter(Compilation compilation) {
        this.compilation = compilation;
    }

    /** The steps for stages that take {@code input}; {@code first} says that nothing ran before them. */
    List<Step> split(RowType input, List<Stage> stages, boolean first) {
        if (fits(input, stages) && (first || !isWasteful(input, stages))) {
            return List.of(whole(input, input, stages));
        }
        List<Step> steps = new ArrayList<>();
        RowType row = input;
        for (int index = 0; index < stages.size(); index++) {
            List<Stage> rest = stages.subList(index, stages.size());
            if (rest.get(0) instanceof Stage.Match match) {
                List<Conjunction> parts = parts(match, row);
                boolean indivisible =
                        parts.size() == 1 && (row.size() == 0 ? first && index == 0 : usesAll(match, row));
                if (indivisible
                        && isNarrow(row, rest)
                        && rest.stream().skip(1).noneMatch(Stage.Match.class::isInstance)) {
                    steps.add(whole(row, row, rest));
                    return steps;
                }
                steps.add(match(match, parts, row));
            } else {
                steps.add(alone(rest.get(0), row));
            }
            row = rest.get(0).output();
        }
        return steps;
    }

    private boolean fits(RowType input, List<Stage> stages) {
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
        return weight <= MOST_WEIGHT;
    }

    private static boolean isNarrow(RowType input, List<Stage> stages) {
        return stages.size() <= MOST_STAGES
                && input.size() <= MOST_COLUMNS
                && stages.stream().allMatch(stage -> stage.output().size() <= MOST_COLUMNS);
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

    /** A bound value still connects its users: one may guard another's division. */
    private List<Conjunction> parts(Stage.Match match, RowType row) {
        Set<Variable> settled = row.slots().stream()
                .filter(slot -> weight(slot.sort()) == OBJECT_WEIGHT)
                .map(Slot::variable)
                .collect(Collectors.toSet());
        return Components.of(match.pattern(), settled::contains);
    }

    private Step whole(RowType input, RowType sent, List<Stage> stages) {
        RowType output = stages.get(stages.size() - 1).output();
        return new Step.Read(new Projection(input, sent), compilation.whole(sent, List.copyOf(stages), output));
    }

    private Step match(Stage.Match match, List<Conjunction> patterns, RowType input) {
        Set<Variable> given = new HashSet<>(input.variables());
        RowType fresh = Projection.keep(match.output(), variable -> !given.contains(variable));
        List<Slot> row = new ArrayList<>(input.slots());
        List<MatchStep.Part> parts = new ArrayList<>();
        for (Conjunction pattern : patterns) {
            RowType sent = Projection.keep(input, pattern.sorts()::containsKey);
            RowType added = Projection.keep(fresh, pattern.sorts()::containsKey);
            parts.add(part(new Projection(input, sent), new Shape(sent, pattern, added)));
            row.addAll(added.slots());
        }
        return new MatchStep(parts, new Projection(new RowType(row), match.output()));
    }

    private MatchStep.Part part(Projection sent, Shape shape) {
        Renumbering renumbering = new Renumbering();
        Conjunction pattern = renumbering.apply(shape.pattern());
        Shape general = new Shape(renumbering.apply(shape.input()), pattern, renumbering.apply(shape.output()));
        return renumbering.isComplete()
                ? new MatchStep.Part(
                        sent,
                        shared.computeIfAbsent(general, key -> statement(key).renumbered(renumbering.ordinals())),
                        renumbering.ordinals())
                : new MatchStep.Part(sent, statement(shape), null);
    }

    private ReadStatement statement(Shape shape) {
        Stage match = new Stage.Match(shape.pattern(), Projection.concat(shape.input(), shape.output()));
        return compilation.perRow(shape.input(), List.of(match), shape.output());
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
        return whole(input, Projection.keep(input, used::contains), List.of(stage));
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
            Projection required = new Projection(input, Projection.keep(input, require.variables()::contains));
            return rows -> rows.stream()
                    .filter(row -> !Arrays.asList(required.apply(row)).contains(null))
                    .toList();
        }
        if (stage instanceof Stage.Distinct) {
            Projection compared = new Projection(input, stage.output());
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
