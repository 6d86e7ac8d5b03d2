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
import java.util.Set;

/**
 * Infers the types of a pattern's variables. A block that no types satisfy is refused if it has instance variables. It
 * merely has no answers if it has only type variables, or is a branch of an {@code or} of which another branch is
 * satisfiable.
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
        Map<Variable, Network.Domain> row = new HashMap<>();
        inputs.forEach((variable, sort) -> row.put(variable, Network.Domain.detached(TypeSets.of(sort))));
        inference.certain.addAll(inputs.keySet());
        inference.inferBlock(pattern, new Typing.BlockTypes(inputs.keySet(), row, new Network.Scope()));
        inference.refuseImpossible(pattern);
        inference.network.beginRefining();
        inference.refinements.forEach(Runnable::run);
        inference.network.propagate();
        return inference.typing;
    }

    private Typing.BlockTypes inferBlock(Block block, Typing.BlockTypes outer) {
        Typing.BlockTypes found = createDomains(block, outer);
        typing.put(block, found);
        AtomRules rules = new AtomRules(universe, variables, network, typing, found);
        block.atoms().forEach(rules::restrict);
        block.atoms().forEach(rules::connect);
        refinements.add(() -> block.atoms().forEach(rules::refine));
        network.propagate();
        List<Variable> boundHere = found.variables().stream()
                .filter(variable -> block.binding(variable) == Binding.ALWAYS && !certain.contains(variable))
                .toList();
        certain.addAll(boundHere);
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested nested) {
                inferNested(nested, block, found);
            }
        }
        boundHere.forEach(certain::remove);
        return found;
    }

    private Typing.BlockTypes createDomains(Block block, Typing.BlockTypes outer) {
        Set<Variable> visible = new LinkedHashSet<>(block.bindings().keySet());
        visible.removeIf(variable ->
                !block.binding(variable).isVisible() && !outer.variables().contains(variable));
        Network.Scope scope = new Network.Scope();
        Map<Variable, Network.Domain> domains = new LinkedHashMap<>();
        for (Variable variable : visible) {
            Category category = variables.category(variable);
            if (category.hasTypes()) {
                BitSet all = category == Category.TYPE ? universe.types() : universe.instances();
                BitSet types = outer.variables().contains(variable)
                        ? outer.domain(variable).types()
                        : all;
                domains.put(variable, category.isList() ? Network.Domain.detached(types) : scope.domain(types));
            }
        }
        return new Typing.BlockTypes(visible, domains, scope);
    }

    private void inferNested(Atom.Nested nested, Block block, Typing.BlockTypes around) {
        Map<Variable, List<Network.Domain>> shared = new LinkedHashMap<>();
        List<Network.Scope> scopes = new ArrayList<>();
        for (Block inner : nested.blocks()) {
            Typing.BlockTypes found = inferBlock(inner, around);
            scopes.add(found.scope());
            found.domains().forEach((variable, domain) -> {
                if (around.variables().contains(variable)) {
                    network.flow(List.of(around.domain(variable)), domain, () -> disagreement(variable, nested));
                    shared.computeIfAbsent(variable, key -> new ArrayList<>()).add(domain);
                }
            });
        }
        if (nested.connective() == Connective.OR) {
            network.requireAny(scopes, around.scope());
        }
        shared.forEach((variable, domains) -> {
            boolean decides = nested.connective() == Connective.OR
                    ? domains.size() == scopes.size()
                    : nested.connective() == Connective.TRY && isMadeBy(nested, variable, block);
            if (decides) {
                network.collect(domains, around.domain(variable), () -> disagreement(variable, nested));
            }
        });
        network.propagate();
    }

    /** Whether the variable gets its value in this try block, and not outside it. */
    private boolean isMadeBy(Atom.Nested optional, Variable variable, Block block) {
        return block.binding(variable) == Binding.OPTIONAL
                && optional.blocks().get(0).binding(variable).isVisible()
                && !certain.contains(variable);
    }

    private void refuseImpossible(Block block) {
        TufaException conflict = typing.found(block).scope().conflict();
        if (conflict != null) {
            if (block.bindings().keySet().stream()
                    .anyMatch(variable -> variables.category(variable) == Category.INSTANCE)) {
                throw conflict;
            }
            return;
        }
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested nested && !nested.connective().isOpenWorld()) {
                for (Block inner : nested.blocks()) {
                    if (nested.connective() != Connective.OR || !typing.isImpossible(inner)) {
                        refuseImpossible(inner);
                    }
                }
            }
        }
    }

    private static TufaException disagreement(Variable variable, Atom.Nested nested) {
        return new TufaException(
                        ErrorCode.NO_POSSIBLE_TYPE,
                        Variables.subject(variable)
                                + " has no type that fits both this block and the rest of the pattern.",
                        nested.span())
                .withHint("Remove the block, which can never match.");
    }
}
