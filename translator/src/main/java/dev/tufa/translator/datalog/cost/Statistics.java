package dev.tufa.translator.datalog.cost;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Sort;
import java.util.Set;

/** Estimated sizes of the stored relations. Every figure is at least 1. */
public interface Statistics {
    /** The instances of some entity or relation types, or the distinct attributes of some attribute types. */
    double instances(Sort sort);

    Edges ownerships(Sort owners, Sort attributes);

    Edges links(Sort relations, Set<TypeId> roles, Sort players);

    /** The rows in the table of a {@code @materialized} function. */
    default double rows(FunctionName function) {
        return 1;
    }

    /** One of that table's arguments or results. */
    default End position(FunctionName function, int position) {
        return new End(1, true);
    }

    /**
     * Ownerships or links, as pairs of a holder and a member.
     *
     * @param inRow whether the members are columns of their holder's own row
     */
    record Edges(double rows, End holder, End member, boolean inRow) {}

    /** One end of some edges: how many different instances stand there, and whether an index finds an instance's edges. */
    record End(double distinct, boolean indexed) {}
}
