package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Orders each block so that every atom comes after those that bind what it needs. */
final class BindingOrder {
    /** Bounds the search on patterns whose nested disjunctions fail in every order. */
    private static final int MAX_RETRIES = 10_000;

    private final Set<Variable> bound;
    private int retries;

    private BindingOrder(Set<Variable> inputs) {
        bound = new HashSet<>(inputs);
    }

    static Block plan(Block pattern, Set<Variable> inputs) {
        return new BindingOrder(inputs).order(pattern);
    }

    private Block order(Block block) {
        List<Variable> learnt = new ArrayList<>();
        try {
            return block.reordered(orderAtoms(block, learnt));
        } finally {
            learnt.forEach(bound::remove);
        }
    }

    private List<Atom> orderAtoms(Block block, List<Variable> learnt) {
        List<Atom> atoms = block.atoms();
        Worklist<Integer> worklist = new Worklist<>(bound::contains);
        for (int index = 0; index < atoms.size(); index++) {
            schedule(worklist, block, index);
        }
        List<Atom> ordered = new ArrayList<>();
        BitSet placed = new BitSet();
        TufaException failure = null;
        for (Integer index = worklist.poll(); index != null; index = worklist.poll()) {
            if (placed.get(index)) {
                continue;
            }
            Atom atom = atoms.get(index);
            try {
                ordered.add(atom instanceof Atom.Nested nested ? orderNested(nested) : atom);
            } catch (TufaException stuck) {
                // A disjunction may itself bind what it needs in one order but not in another, so it gets
                // another turn when some other atom binds one of its variables.
                if (++retries > MAX_RETRIES) {
                    throw stuck;
                }
                failure = stuck;
                for (Variable variable : provided(atom, block)) {
                    if (!bound.contains(variable)) {
                        worklist.add(index, List.of(variable), 1);
                    }
                }
                continue;
            }
            placed.set(index);
            for (Variable variable : provided(atom, block)) {
                if (bound.add(variable)) {
                    learnt.add(variable);
                    worklist.learn(variable);
                }
            }
        }
        int unplaced = placed.nextClearBit(0);
        if (unplaced < atoms.size()) {
            throw failure != null ? failure : stuck(block, placed, worklist.awaited());
        }
        return ordered;
    }

    private Atom orderNested(Atom.Nested nested) {
        List<Block> blocks = new ArrayList<>();
        for (Block inner : nested.blocks()) {
            blocks.add(order(inner));
        }
        return new Atom.Nested(nested.connective(), blocks, nested.span());
    }

    private static void schedule(Worklist<Integer> worklist, Block block, int index) {
        Atom atom = block.atoms().get(index);
        if (atom instanceof Atom.Is is) {
            worklist.add(index, List.of(is.left()), 0);
            worklist.add(index, List.of(is.right()), 0);
        } else if (atom instanceof Atom.Nested nested) {
            Set<Variable> needs = new LinkedHashSet<>(nested.bindings().keySet());
            needs.removeIf(variable -> !block.binding(variable).isVisible());
            provided(atom, block).forEach(needs::remove);
            worklist.add(index, needs, nested.connective() == Connective.OR ? 1 : 2);
        } else {
            worklist.add(index, atom.needs(), 0);
        }
    }

    private static List<Variable> provided(Atom atom, Block block) {
        if (!(atom instanceof Atom.Nested)) {
            return atom.binds();
        }
        List<Variable> variables = new ArrayList<>();
        atom.bindings().forEach((variable, binding) -> {
            if (binding.isVisible() && binding == block.binding(variable)) {
                variables.add(variable);
            }
        });
        return variables;
    }

    private static TufaException stuck(Block block, BitSet placed, Set<Variable> awaited) {
        Atom first = block.atoms().get(placed.nextClearBit(0));
        if (first instanceof Atom.Is is) {
            return new TufaException(
                            ErrorCode.UNBOUND_VARIABLE,
                            "Neither '%s' nor '%s' is bound by another statement.".formatted(is.left(), is.right()),
                            is.span())
                    .withHint("'is' compares two things; say what one of them is, with 'isa' or 'label'.");
        }
        return circular(awaited, first.span());
    }

    static TufaException circular(Collection<Variable> variables, Span span) {
        String names = variables.stream()
                .filter(Variable::named)
                .sorted()
                .limit(8)
                .map(variable -> "'" + variable + "'")
                .collect(Collectors.joining(", "));
        return new TufaException(
                        ErrorCode.CIRCULAR_DEPENDENCY,
                        "No order of these statements computes " + names + " before it is needed.",
                        span)
                .withHint("A variable cannot be computed from itself; give the new value a new name.");
    }
}
