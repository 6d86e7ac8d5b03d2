package dev.tufa.translator.check.source;

import dev.tufa.error.Span;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A conjunction, with the patterns that it was written as. It equals only itself. */
public final class SourcedBlock {
    private final Span span;
    private final Conjunction conjunction;
    private final Map<Variable, Binding> bindings;
    private final List<SourcedPattern> patterns;

    SourcedBlock(Span span, Conjunction conjunction, Map<Variable, Binding> bindings, List<SourcedPattern> patterns) {
        this.span = span;
        this.conjunction = conjunction;
        this.bindings = bindings;
        this.patterns = List.copyOf(patterns);
    }

    public Span span() {
        return span;
    }

    public Conjunction conjunction() {
        return conjunction;
    }

    /** The patterns, in the order of the text. */
    public List<SourcedPattern> patterns() {
        return patterns;
    }

    /** The variables of the text that are visible in the block, and those that its calls take and give. */
    public Set<Variable> variables() {
        Set<Variable> variables = new LinkedHashSet<>(bindings.keySet());
        variables.retainAll(conjunction.sorts().keySet());
        for (SourcedPattern pattern : patterns) {
            for (Constraint.Call call : pattern.calls()) {
                variables.addAll(call.arguments());
                variables.addAll(call.results());
            }
        }
        return variables;
    }

    /** Whether a variable that the block itself binds may be left empty. */
    public boolean mayLeaveEmpty(Variable variable) {
        return bindings.getOrDefault(variable, Binding.OPTIONAL) == Binding.OPTIONAL;
    }

    /** Whether the block gives a variable a value in every answer, if nothing outside does. */
    public boolean alwaysBinds(Variable variable) {
        return bindings.get(variable) == Binding.ALWAYS;
    }

    /** Whether it calls a function outside every {@code not}. */
    public boolean hasCalls() {
        return patterns.stream()
                .anyMatch(pattern -> !pattern.calls().isEmpty()
                        || pattern.branches().stream()
                                .anyMatch(branch -> branch.block().hasCalls()));
    }
}
