package dev.tufa.translator.typed;

import java.util.List;

/** A step of a delete. */
public sealed interface Deletion {
    /** Deletes an entity, a relation or an attribute, with its ownerships and links. */
    record Instance(Variable instance) implements Deletion {}

    /** Removes the attribute from the owner; from a list, every occurrence of it. */
    record Has(Variable owner, Variable attribute) implements Deletion {}

    /** Removes every attribute of the list from the owner. */
    record HasList(Variable owner, Variable list) implements Deletion {}

    /** Removes the player from the relation, in exactly this role. */
    record Link(Variable relation, TypeSource role, Variable player) implements Deletion {}

    /** Removes every player of the list from the relation, in exactly this role. */
    record LinkList(Variable relation, TypeSource role, Expression list) implements Deletion {}

    /** A {@code try} or an {@code if}, which picks its rows as {@link Write.Try} does. */
    record Try(List<Variable> required, Conjunction conditions, List<Deletion> steps) implements Deletion {}
}
