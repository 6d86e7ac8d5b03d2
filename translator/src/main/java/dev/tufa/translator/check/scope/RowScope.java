package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.typed.Variable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The named variables in scope between two stages. In a subquery, those of the enclosing row are too. */
final class RowScope {
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Set<Variable> used = new LinkedHashSet<>();
    private final Set<Variable> correlated = new LinkedHashSet<>();
    private @Nullable RowScope enclosing;

    /** The row at the start of a subquery over this one. */
    RowScope nested() {
        RowScope row = new RowScope();
        row.enclosing = this;
        return row;
    }

    /** Looks up a name and marks its variable as used; null if it is not in scope. */
    @Nullable
    Variable find(VariableName name) {
        Variable variable = variables.get(name.name());
        if (variable == null && enclosing != null) {
            variable = enclosing.find(name);
            if (variable != null) {
                correlated.add(variable);
            }
        }
        if (variable != null) {
            used.add(variable);
        }
        return variable;
    }

    /** Looks up a name, and throws if it is not in scope. */
    Variable require(VariableName name, String stage) {
        checkNamed(name, stage);
        Variable variable = find(name);
        if (variable == null) {
            throw unavailable(name.name(), stage, name.span());
        }
        return variable;
    }

    static void checkNamed(VariableName name, String stage) {
        if (name.isAnonymous()) {
            throw anonymous(stage, name.span());
        }
    }

    static TufaException anonymous(String stage, Span span) {
        return new TufaException(
                        ErrorCode.ANONYMOUS_VARIABLE, "'" + stage + "' cannot use an anonymous variable here.", span)
                .withHint("Give the variable a name.");
    }

    TufaException unavailable(String name, String stage, Span span) {
        return new TufaException(
                        ErrorCode.UNAVAILABLE_VARIABLE,
                        "'%s' uses '$%s', which the stages before it do not supply.".formatted(stage, name),
                        span)
                .withHint(
                        "A variable is gone after a select, reduce or delete that drops it, and outside the one 'or' branch or 'not' that binds it.")
                .suggesting(
                        "$" + name, names().stream().map(other -> "$" + other).toList());
    }

    Set<String> names() {
        Set<String> names = enclosing == null ? new LinkedHashSet<>() : enclosing.names();
        names.addAll(variables.keySet());
        return names;
    }

    void add(Variable variable) {
        if (variable.named()) {
            variables.put(variable.name(), variable);
        }
    }

    /** Adds a column that a stage or a declaration introduces, under a name that must be new. */
    void declare(Variable variable, Span span) {
        if (variables.containsKey(variable.name())) {
            throw new TufaException(ErrorCode.DUPLICATE_NAME, "There is already a variable '" + variable + "'.", span)
                    .withHint("Give one of them another name.");
        }
        add(variable);
    }

    void remove(Variable variable) {
        variables.remove(variable.name());
    }

    void keepOnly(Collection<Variable> kept) {
        variables.clear();
        enclosing = null;
        kept.forEach(this::add);
    }

    boolean wasUsed(Variable variable) {
        return used.contains(variable);
    }

    /** The variables of the enclosing row that the subquery is correlated on. */
    List<Variable> correlated() {
        return List.copyOf(correlated);
    }
}
