package dev.tufa.translator.check.scope;

import dev.tufa.syntax.tree.Label;
import dev.tufa.translator.typed.Variable;
import java.util.List;

/** What a statement has where a type belongs: a label, a variable, or nothing. */
public sealed interface TypeTerm {
    /** The variable in this position, if there is one. */
    default List<Variable> variables() {
        return this instanceof Var held ? List.of(held.variable()) : List.of();
    }

    /** A label. */
    record Named(Label label) implements TypeTerm {}

    /** A variable. */
    record Var(Variable variable) implements TypeTerm {}

    /** No type was written, or the anonymous variable was. */
    record Any() implements TypeTerm {}
}
