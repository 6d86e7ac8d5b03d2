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

    /** A value that is written in the query, which {@link Wording#value} gives. */
    sealed interface Literal extends Vertex {}

    /** A literal in which texts of one shape can differ. */
    record Parameter(int ordinal) implements Literal {}

    /** A literal that is part of the query's shape. */
    record Constant(Value value) implements Literal {}
}
