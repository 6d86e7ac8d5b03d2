package dev.tufa.translator.datalog;

import java.util.List;

/** Recognises definitions that are nothing but a join. */
public final class Joins {
    private Joins() {}

    /** Whether the definition is one rule with no subquery in it, which a left join can take with its conditions. */
    public static boolean isPlain(List<Rule> definition) {
        return definition.size() == 1
                && definition.get(0).modifier() == null
                && definition.get(0).body().stream()
                        .noneMatch(literal -> literal instanceof Literal.Atom
                                || literal instanceof Literal.Holds
                                || literal instanceof Literal.Element);
    }
}
