package dev.tufa.translator.check.scope;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.TypeReference;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the variable names of one pattern. A name that the input row lacks gets one new variable, wherever in the
 * pattern it appears.
 */
final class NameResolver {
    private static final int SHORTEST_MISSPELLING = 3;

    private final RowScope row;
    private final Variables variables;
    private final Map<String, Variable> introduced = new HashMap<>();
    private final Set<Variable> inputs = new LinkedHashSet<>();
    private final Map<Variable, Span> firstUses = new LinkedHashMap<>();

    NameResolver(RowScope row, Variables variables) {
        this.row = row;
        this.variables = variables;
    }

    Variable resolve(VariableName name) {
        Variable variable = row.find(name);
        if (variable != null) {
            inputs.add(variable);
        } else if (name.isAnonymous()) {
            variable = variables.hidden();
        } else {
            variable = introduced.computeIfAbsent(name.name(), key -> variables.create(name));
        }
        firstUses.putIfAbsent(variable, name.span());
        return variable;
    }

    TypeTerm resolveType(@Nullable TypeReference reference) {
        if (reference instanceof Label label) {
            return new TypeTerm.Named(label);
        }
        if (reference instanceof VariableName name && !name.isAnonymous()) {
            return new TypeTerm.Var(resolve(name));
        }
        return new TypeTerm.Any();
    }

    Variable hidden() {
        return variables.hidden();
    }

    /** The category of a variable that an earlier stage has bound, or else null. */
    @Nullable
    Category inputCategory(VariableName name) {
        Variable variable = row.find(name);
        return variable == null ? null : variables.find(variable);
    }

    /** The variables of the incoming row that the pattern uses. */
    Set<Variable> inputs() {
        return inputs;
    }

    /** The variables that the text mentions, each with its first place. */
    Map<Variable, Span> written() {
        return firstUses;
    }

    Span firstUse(Variable variable) {
        return firstUses.getOrDefault(variable, Span.NONE);
    }

    /** The other names in scope, as candidates for a spelling suggestion. */
    List<String> others(Variable variable) {
        if (!variable.named() || variable.name().length() < SHORTEST_MISSPELLING) {
            return List.of();
        }
        return Stream.concat(row.names().stream(), introduced.keySet().stream())
                .filter(name -> !name.equals(variable.name()))
                .map(name -> "$" + name)
                .sorted()
                .toList();
    }
}
