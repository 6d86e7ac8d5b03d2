package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Write;
import java.util.Collection;
import java.util.Set;

/** Is told what each part of a scoped query becomes, which the typed query does not record. */
public interface Observer {
    /** The observer of a query that is only to be run. */
    Observer NONE = new Observer() {};

    /** A step has been built, and leaves this row. Consecutive inserts all leave that of the last. */
    default void ended(Step step, RowType row) {}

    /** The types of a match's pattern, and of the blocks in it. */
    default void inferred(Block pattern, Typing typing) {}

    /** A block of a match. One that can have no answers may never be built. */
    default void built(Block block, Conjunction conjunction) {}

    /** A {@code try} or {@code if} block of an insert, a put or an update. */
    default void built(Block block, Write.Try attempt) {}

    /** The instances that a write stage makes, anonymous ones included. */
    default void made(Collection<Slot> instances) {}

    /** The roles in which a write adds or removes a player. */
    default void linked(Atom.Player player, Set<TypeId> roles) {}

    /** The sort of an expression, before any conversion. */
    default void typed(ScopedTerm term, Sort sort) {}
}
