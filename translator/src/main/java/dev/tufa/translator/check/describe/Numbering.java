package dev.tufa.translator.check.describe;

import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Connective;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Numbers the variables and the blocks of one pipeline. */
final class Numbering {
    private final Map<Variable, Integer> variables = new HashMap<>();
    private final List<Optional<String>> names = new ArrayList<>();
    private final IdentityHashMap<Block, Integer> blocks = new IdentityHashMap<>();
    private int blockCount;

    /** Gives the lowest numbers to the blocks that only some rows involve, which keeps a row's set of them small. */
    Numbering(List<Step> steps) {
        steps.forEach(step -> patternOf(step).ifPresent(this::numberAlternatives));
    }

    static Optional<Block> patternOf(Step step) {
        if (step instanceof Step.Match match) {
            return Optional.of(match.pattern());
        }
        return step instanceof Step.Change change ? Optional.of(change.pattern()) : Optional.empty();
    }

    private void numberAlternatives(Block block) {
        for (Atom.Nested nested : block.nested()) {
            for (Block inner : nested.blocks()) {
                if (nested.connective() == Connective.OR
                        || nested.connective() == Connective.TRY
                        || nested.connective() == Connective.IF) {
                    of(inner);
                }
                numberAlternatives(inner);
            }
        }
    }

    int of(Block block) {
        return blocks.computeIfAbsent(block, key -> newBlock());
    }

    /** The number of a block that the scoped query lacks. */
    int newBlock() {
        return blockCount++;
    }

    int of(Variable variable) {
        return variables.computeIfAbsent(
                variable, key -> add(key.named() ? Optional.of(key.name()) : Optional.empty()));
    }

    List<Integer> of(List<Variable> several) {
        return several.stream().map(this::of).toList();
    }

    /** The number of a variable that the scoped query lacks. */
    int newVariable() {
        return add(Optional.empty());
    }

    private int add(Optional<String> name) {
        names.add(name);
        return names.size() - 1;
    }

    List<Optional<String>> names() {
        return List.copyOf(names);
    }
}
