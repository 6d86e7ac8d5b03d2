package dev.tufa.translator.typed;

import java.util.List;

/**
 * A step of an insert or an update. A step reads only the row and what earlier steps made. The
 * executor casts a value to its attribute's value type.
 */
public sealed interface Write {
    /** Makes an entity or a relation. */
    record NewObject(Variable variable, TypeSource type) implements Write {}

    /** Binds the variable to the attribute with this value, which is a plain value or another attribute's. */
    record NewAttribute(Variable variable, TypeSource type, Expression value) implements Write {}

    /** Gives the owner the attribute. */
    record Has(Variable owner, Variable attribute) implements Write {}

    /** Gives the owner a list, of plain values or of attributes' values. */
    record HasList(Variable owner, TypeSource type, Expression list) implements Write {}

    /** Adds a player to the relation. */
    record Link(Variable relation, TypeSource role, Variable player) implements Write {}

    /** Gives the relation a list of players. */
    record LinkList(Variable relation, TypeSource role, Expression list) implements Write {}

    /**
     * A {@code try} or an {@code if}. It runs the steps for the rows that have no required variable empty and pass the
     * {@link RowConditions conditions}; in other rows their outputs are empty.
     */
    record Try(List<Variable> required, Conjunction conditions, List<Write> steps) implements Write {}
}
