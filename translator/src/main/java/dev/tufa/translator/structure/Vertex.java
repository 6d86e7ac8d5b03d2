package dev.tufa.translator.structure;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;

/** What a constraint joins. */
public sealed interface Vertex {
    /** A variable, by its number in {@link Structure#variables}. */
    record Var(int id) implements Vertex {}

    /** A type that the query names. */
    record Type(TypeId type) implements Vertex {}

    /** A role written without its relation, and the anonymous variable that ranges over the roles that it can mean. */
    record NamedRole(int variable, String name) implements Vertex {}

    /** A literal whose value the {@link Wording} has. */
    record Parameter(int ordinal) implements Vertex {}

    /** A literal that is part of the query's shape. */
    record Constant(Value value) implements Vertex {}
}
