package dev.tufa.translator.check.scope;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A syntax term with its names resolved to variables. Each function call in it has been moved to an atom of its own,
 * and maps to the variable that holds the result.
 */
public final class ScopedTerm {
    private final Term term;
    private final IdentityHashMap<Term, Variable> meanings;
    private final List<Variable> reads;

    ScopedTerm(Term term, IdentityHashMap<Term, Variable> meanings, List<Variable> reads) {
        this.term = term;
        this.meanings = meanings;
        this.reads = List.copyOf(reads);
    }

    /** The term that is just a variable. */
    public static ScopedTerm of(Variable variable, Span span) {
        Term term = new VariableName(variable.name(), span);
        IdentityHashMap<Term, Variable> meanings = new IdentityHashMap<>(1);
        meanings.put(term, variable);
        return new ScopedTerm(term, meanings, List.of(variable));
    }

    /** The same resolution applied to an enclosing term, which must add no variable. */
    ScopedTerm within(Term outer) {
        return new ScopedTerm(outer, meanings, reads);
    }

    public Term term() {
        return term;
    }

    public Span span() {
        return term.span();
    }

    public List<Variable> reads() {
        return reads;
    }

    /** The variable that a part of the term stands for, or null when that part is to be computed. */
    public @Nullable Variable variableAt(Term part) {
        return meanings.get(part);
    }

    /** The variable that the whole term stands for, or null. */
    public @Nullable Variable variable() {
        return variableAt(term);
    }

    /** The variables that are read only inside {@code coalesce}, and so may be empty. */
    Set<Variable> coalesced() {
        return readOnlyIn(call -> List.of());
    }

    /** The variables for which {@code coalesce} has a later argument to fall back on. */
    public Set<Variable> replaceable() {
        return readOnlyIn(call -> call.arguments().stream()
                .skip(Math.max(0, call.arguments().size() - 1))
                .toList());
    }

    /** The variables that are read only in those arguments of {@code coalesce} that {@code followed} leaves out. */
    private Set<Variable> readOnlyIn(Function<Term.Call, List<Term>> followed) {
        Set<Variable> rest = new HashSet<>(reads);
        Deque<Term> parts = new ArrayDeque<>(List.of(term));
        while (!parts.isEmpty() && !rest.isEmpty()) {
            Term part = parts.pop();
            Variable variable = variableAt(part);
            if (variable != null) {
                rest.remove(variable);
            } else {
                parts.addAll(
                        part instanceof Term.Call call && Callables.isCoalesce(call)
                                ? followed.apply(call)
                                : TermReader.parts(part));
            }
        }
        return rest;
    }
}
