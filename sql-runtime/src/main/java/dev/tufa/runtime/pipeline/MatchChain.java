package dev.tufa.runtime.pipeline;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Builds one {@link MatchStep} from consecutive matches that are too large for one statement, with a statement for each
 * connected component.
 */
final class MatchChain {
    private final Compilation compilation;
    private final List<Slot> row = new ArrayList<>();
    private final Map<Variable, Integer> positions = new HashMap<>();
    private final List<MatchStep.Part> parts = new ArrayList<>();
    private final Map<Shape, ReadStatement> shared = new HashMap<>();

    private record Shape(
            RowType input, Conjunction pattern, RowType output, boolean keepsRepeats, List<Variable> merged) {}

    MatchChain(RowType input, Compilation compilation) {
        this.compilation = compilation;
        input.slots().forEach(this::append);
    }

    void add(Stage.Match match) {
        Map<Variable, Slot> outputs = new HashMap<>();
        for (Slot slot : match.output().slots()) {
            if (match.pattern().sorts().containsKey(slot.variable())) {
                outputs.put(slot.variable(), slot);
            }
        }
        for (Conjunction pattern : Components.of(match.pattern(), this::isBoundObject)) {
            Set<Variable> used = pattern.sorts().keySet();
            int[] sources = used.stream()
                    .filter(positions::containsKey)
                    .mapToInt(positions::get)
                    .toArray();
            RowType sent = new RowType(Arrays.stream(sources).mapToObj(row::get).toList());
            RowType added = new RowType(used.stream()
                    .filter(variable -> !positions.containsKey(variable) && outputs.containsKey(variable))
                    .map(outputs::get)
                    .toList());
            List<Variable> merged =
                    match.merged().stream().filter(used::contains).toList();
            parts.add(part(new Projection(sources), new Shape(sent, pattern, added, match.keepsRepeats(), merged)));
            added.slots().forEach(this::append);
        }
        // Later matches may rely on what this one has narrowed.
        outputs.forEach((variable, slot) -> row.set(Objects.requireNonNull(positions.get(variable)), slot));
    }

    Step finish(RowType output) {
        return new MatchStep(parts, new Projection(new RowType(row), output));
    }

    private void append(Slot slot) {
        positions.put(slot.variable(), row.size());
        row.add(slot);
    }

    /** A bound value or attribute still connects its users: one may guard another's division. */
    private boolean isBoundObject(Variable variable) {
        Integer position = positions.get(variable);
        return position != null
                && row.get(position).sort() instanceof Sort.Instances instances
                && instances.types().stream()
                        .noneMatch(type -> compilation.schema().kind(type) == Kind.ATTRIBUTE);
    }

    private MatchStep.Part part(Projection sent, Shape shape) {
        Renumbering renumbering = new Renumbering();
        Conjunction pattern = renumbering.apply(shape.pattern());
        Shape general = new Shape(
                renumbering.apply(shape.input()),
                pattern,
                renumbering.apply(shape.output()),
                shape.keepsRepeats(),
                List.of());
        return renumbering.isComplete() && shape.merged().isEmpty()
                ? new MatchStep.Part(
                        sent,
                        shared.computeIfAbsent(general, key -> statement(key).renumbered(renumbering.ordinals())),
                        renumbering.ordinals())
                : new MatchStep.Part(sent, statement(shape), null);
    }

    private ReadStatement statement(Shape shape) {
        Stage match = new Stage.Match(
                shape.pattern(), shape.input().plus(shape.output().slots()), shape.keepsRepeats(), shape.merged());
        return compilation.perRow(shape.input(), List.of(match), shape.output());
    }
}
