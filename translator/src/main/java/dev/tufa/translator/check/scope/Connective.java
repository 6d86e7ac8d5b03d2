package dev.tufa.translator.check.scope;

import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The keyword that joins nested blocks to the enclosing pattern, and so decides which variables they export. */
public enum Connective {
    OR,
    NOT,
    TRY,
    IF,
    REFUTED,
    UNKNOWN;

    /** Whether the block asks what the schema would allow, beyond what the data states. */
    public boolean isOpenWorld() {
        return this == REFUTED || this == UNKNOWN;
    }

    /** The keyword. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    Map<Variable, Binding> bindings(List<Block> blocks) {
        if (this == OR) {
            return ofBranches(blocks);
        }
        Block block = blocks.get(0);
        Map<Variable, Binding> bindings = new LinkedHashMap<>(block.bindings());
        bindings.replaceAll((variable, inner) ->
                (this == TRY || this == IF) && inner.isVisible() ? Binding.OPTIONAL : inner.enclosed());
        if (isOpenWorld()) {
            bindings.put(block.subject(), Binding.REQUIRED);
        }
        return bindings;
    }

    /** A variable leaves a disjunction when every branch binds it, and is local when just one does. */
    private static Map<Variable, Binding> ofBranches(List<Block> branches) {
        Map<Variable, Binding> bindings = new LinkedHashMap<>();
        Map<Variable, Integer> counts = new HashMap<>();
        for (Block branch : branches) {
            branch.bindings().forEach((variable, binding) -> {
                bindings.merge(variable, binding, Binding::or);
                counts.merge(variable, 1, Integer::sum);
            });
        }
        bindings.replaceAll((variable, binding) -> {
            int count = counts.getOrDefault(variable, 0);
            if (count == branches.size() || !binding.isVisible()) {
                return binding;
            }
            return count == 1 ? Binding.LOCAL : Binding.REQUIRED;
        });
        return bindings;
    }
}
