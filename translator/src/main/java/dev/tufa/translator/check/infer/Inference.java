package dev.tufa.translator.check.infer;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.Connective;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Infers the types of a pattern's variables. As in TypeDB, a block that speaks of instances is
 * refused when it can never match, while one that speaks only of types just has no answers.
 */
public final class Inference {
    private final Universe universe;
    private final Variables variables;
    private final Network network = new Network();
    private final Typing typing = new Typing();
    private final List<Runnable> refinements = new ArrayList<>();

    /** The variables that the row, or a block around the current one, binds in every answer. */
    private final Set<Variable> certain = new HashSet<>();

    private Inference(Universe universe, Variables variables) {
        this.universe = universe;
        this.variables = variables;
    }

    /** Infers types, given the sorts of the variables that the pattern takes from its row. */
    public static Typing infer(Block pattern, Map<Variable, Sort> inputs, Universe universe, Variables variables) {
        Inference inference = new Inference(universe, variables);
        Map<Variable, Network.Cell> outer = new HashMap<>();
        inputs.forEach((variable, sort) -> outer.put(variable, new Network.Cell(TypeSets.of(sort), false)));
        inference.certain.addAll(inputs.keySet());
        inference.inferBlock(pattern, inputs.keySet(), outer, false);
        inference.network.beginRefining();
        inference.refinements.forEach(Runnable::run);
        inference.network.settle();
        return inference.typing;
    }

    private Map<Variable, Network.Cell> inferBlock(
            Block block,
            Set<Variable> outerVariables,
            Map<Variable, Network.Cell> outerCells,
            boolean mayBeImpossible) {
        Set<Variable> visible = new LinkedHashSet<>(block.bindings().keySet());
        visible.removeIf(variable -> !block.binding(variable).isVisible() && !outerVariables.contains(variable));
        boolean needsTypes = !mayBeImpossible && block.atoms().stream().anyMatch(this::speaksOfInstances);
        Map<Variable, Network.Cell> cells = new LinkedHashMap<>();
        for (Variable variable : visible) {
            Category category = variables.category(variable);
            if (category.hasTypes()) {
                Network.Cell outer = outerCells.get(variable);
                BitSet all = category == Category.TYPE ? universe.types() : universe.instances();
                boolean needsType =
                        category == Category.TYPE ? needsTypes : category == Category.INSTANCE && !mayBeImpossible;
                cells.put(variable, new Network.Cell(outer == null ? all : outer.types(), needsType));
            }
        }
        typing.put(block, visible, cells);
        AtomRules rules = new AtomRules(universe, variables, network, typing, cells, needsTypes);
        block.atoms().forEach(rules::restrict);
        block.atoms().forEach(rules::connect);
        refinements.add(() -> block.atoms().forEach(rules::refine));
        network.settle();
        List<Variable> boundHere = visible.stream()
                .filter(variable -> block.binding(variable) == Binding.ALWAYS && !certain.contains(variable))
                .toList();
        certain.addAll(boundHere);
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested nested) {
                inferNested(nested, block, cells, mayBeImpossible);
            }
        }
        boundHere.forEach(certain::remove);
        return cells;
    }

    private boolean speaksOfInstances(Atom atom) {
        return atom.binds().stream().anyMatch(variable -> variables.category(variable) == Category.INSTANCE);
    }

    private void inferNested(
            Atom.Nested nested, Block block, Map<Variable, Network.Cell> cells, boolean mayBeImpossible) {
        Map<Variable, List<Network.Cell>> shared = new LinkedHashMap<>();
        for (Block inner : nested.blocks()) {
            boolean lenient = mayBeImpossible || nested.connective().isOpenWorld();
            inferBlock(inner, typing.variables(block), cells, lenient).forEach((variable, innerCell) -> {
                Network.Cell cell = cells.get(variable);
                if (cell != null) {
                    network.flow(List.of(cell), innerCell, () -> disagreement(variable, nested));
                    shared.computeIfAbsent(variable, key -> new ArrayList<>()).add(innerCell);
                }
            });
        }
        shared.forEach((variable, innerCells) -> {
            boolean decides = nested.connective() == Connective.OR
                    ? innerCells.size() == nested.blocks().size()
                    : nested.connective() == Connective.TRY && isMadeBy(nested, variable, block);
            if (decides) {
                network.flow(
                        innerCells, Objects.requireNonNull(cells.get(variable)), () -> disagreement(variable, nested));
            }
        });
        network.settle();
    }

    /** Whether the variable gets its value in this try block, and not outside it. */
    private boolean isMadeBy(Atom.Nested optional, Variable variable, Block block) {
        return block.binding(variable) == Binding.OPTIONAL
                && optional.blocks().get(0).binding(variable).isVisible()
                && !certain.contains(variable);
    }

    private static TufaException disagreement(Variable variable, Atom.Nested nested) {
        return new TufaException(
                        ErrorCode.NO_POSSIBLE_TYPE,
                        Variables.subject(variable)
                                + " has no type that fits both this block and the rest of the pattern.",
                        nested.span())
                .withHint("Remove the block or the branch that can never match.");
    }
}
