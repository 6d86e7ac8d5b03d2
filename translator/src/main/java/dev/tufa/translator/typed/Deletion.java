package dev.tufa.translator.typed;

import java.util.List;

/** A step of a delete. */
public sealed interface Deletion {
    /** Deletes an entity, a relation or an attribute, with its ownerships and links. */
    record Instance(Variable instance) implements Deletion {}

    /** Takes the attribute from the owner; from a list, every occurrence of it. */
    record Has(Variable owner, Variable attribute) implements Deletion {}

    /** Takes from the owner every attribute of the list. */
    record HasList(Variable owner, Variable list) implements Deletion {}

    /** Takes the player from the relation, in exactly this role. */
    record Link(Variable relation, TypeSource role, Variable player) implements Deletion {}

    /** Takes from the relation every player of the list, in exactly this role. */
    record LinkList(Variable relation, TypeSource role, Expression list) implements Deletion {}

    /** Runs the steps where no required variable is empty. */
    record Try(List<Variable> required, List<Deletion> steps) implements Deletion {}
}
