package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Resolves the variables of one match, checks that each is bound, and orders its atoms. */
final class MatchScoper {
    private final Variables variables;
    private final NameResolver names;
    private final TermReader terms;

    MatchScoper(RowScope row, Variables variables, Callables callables) {
        this.variables = variables;
        names = new NameResolver(row, variables);
        terms = new TermReader(names, callables);
    }

    TermReader terms() {
        return terms;
    }

    Step.Match scope(List<Pattern> patterns) {
        PatternReader reader = new PatternReader(names, terms);
        Block pattern = reader.read(patterns);
        if (!terms.indices().isEmpty()) {
            Set<Variable> unbound = new LinkedHashSet<>(terms.indices());
            unbound.removeAll(names.inputs());
            pattern.allAtoms().forEach(atom -> atom.binds().forEach(unbound::remove));
            terms.rangeOver(unbound);
            pattern = unbound.isEmpty() ? pattern : reader.read(patterns);
        }
        return check(pattern, List.of());
    }

    /** Checks a pattern that has been read. Its named variables are output, and so are {@code kept}. */
    Step.Match check(Block pattern, List<Variable> kept) {
        List<Atom> atoms = pattern.allAtoms();
        atoms.forEach(MatchScoper::checkNotConditional);
        checkNoTryInNegation(pattern, false);
        checkBound(pattern);
        Assignments.checkUnique(pattern, names.inputs());
        Categories.assign(atoms, variables);
        Block planned = BindingOrder.plan(pattern, names.inputs());
        Assignments.checkAcyclic(atoms);
        List<Variable> outputs = new ArrayList<>(kept);
        for (Variable variable : names.written().keySet()) {
            if (variable.named()
                    && !names.inputs().contains(variable)
                    && pattern.binding(variable).isVisible()) {
                outputs.add(variable);
            }
        }
        return new Step.Match(planned, names.inputs(), outputs);
    }

    private static void checkNotConditional(Atom atom) {
        if (atom instanceof Atom.Guard) {
            throw new TufaException(ErrorCode.INVALID_PATTERN, "'if' can stand only in a write stage.", atom.span())
                    .withHint(
                            "In a match, put the conditions and the statements together in 'try' or in a branch of 'or'.");
        }
    }

    private static void checkNoTryInNegation(Block block, boolean negated) {
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested nested) {
                if (negated && nested.connective() == Connective.TRY && !feedsCoalesce(nested, block)) {
                    throw new TufaException(
                                    ErrorCode.MISPLACED_TRY,
                                    "An optional pattern cannot stand inside 'not'.",
                                    atom.span())
                            .withHint("It always succeeds, so it changes nothing there; remove it.");
                }
                for (Block inner : nested.blocks()) {
                    checkNoTryInNegation(inner, negated || nested.connective() == Connective.NOT);
                }
            }
        }
    }

    /** Whether this is the try that holds the calls in an argument of {@code coalesce}, which the text does not show. */
    private static boolean feedsCoalesce(Atom.Nested optional, Block around) {
        return around.allAtoms().stream()
                .flatMap(atom -> atom.terms().stream())
                .flatMap(term -> term.coalesced().stream())
                .anyMatch(variable -> !variable.named() && optional.bindings().get(variable) == Binding.OPTIONAL);
    }

    void checkBound(Block pattern) {
        pattern.bindings().forEach((variable, binding) -> {
            boolean needed = binding == Binding.REQUIRED || binding == Binding.OBSERVED;
            if (needed && !names.inputs().contains(variable)) {
                throw unbound(variable, pattern.allAtoms());
            }
        });
    }

    private TufaException unbound(Variable variable, List<Atom> atoms) {
        String subject = Variables.subject(variable);
        Span span = names.firstUse(variable);
        if (atoms.stream()
                .anyMatch(
                        atom -> atom.binds().contains(variable) && !atom.needs().contains(variable))) {
            return new TufaException(
                            ErrorCode.UNBOUND_VARIABLE,
                            subject + " is bound only inside a block, but is also used outside it.",
                            span)
                    .withHint(
                            "Bind it outside the blocks or in every 'or' branch, use it in a later match, or give each block its own variable.");
        }
        return new TufaException(ErrorCode.UNBOUND_VARIABLE, subject + " is used, but nothing binds it.", span)
                .withHint("Bind it with 'isa', 'has', 'links' or 'let'; comparisons and arguments bind nothing.")
                .suggesting(variable.toString(), names.others(variable));
    }
}
