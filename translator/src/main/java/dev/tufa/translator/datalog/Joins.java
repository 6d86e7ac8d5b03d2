package dev.tufa.translator.datalog;

import java.util.List;

/** Recognises predicates that are defined by a single select-project-join. */
public final class Joins {
    private Joins() {}

    /** Whether the definition is one rule that needs no subquery, so that it can be the right side of a LEFT JOIN. */
    public static boolean isPlain(List<Rule> definition) {
        return definition.size() == 1
                && definition.get(0).modifier() == null
                && definition.get(0).body().stream()
                        .noneMatch(literal -> literal instanceof Literal.Atom
                                || literal instanceof Literal.StoredList
                                || literal instanceof Literal.Element);
    }
}
