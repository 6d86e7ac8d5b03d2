package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Generates predicate names and variables that are unique within one compilation. */
public final class Names {
    /** Far above the ids that the checker gives out, which count a query's variables. */
    private int nextVariable = 1 << 30;

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> counts = new HashMap<>();

    /** The stem, followed by a number if the stem is taken. */
    public String predicate(String stem) {
        String name = stem;
        while (!taken.add(name)) {
            name = stem + "_" + (counts.merge(stem, 1, Integer::sum) + 1);
        }
        return name;
    }

    public Variable variable(String name) {
        return new Variable(nextVariable++, name, false);
    }

    /** A fresh variable with the same name. */
    public Variable like(Variable variable) {
        return new Variable(nextVariable++, variable.name(), variable.named());
    }
}
