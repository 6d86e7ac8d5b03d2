package dev.tufa.api;

import dev.tufa.value.Value;
import java.util.List;

/** What a variable stands for in an answer. */
public sealed interface Concept {
    /** This concept as it appears in a row's JSON. */
    default String toJson() {
        return ConceptJson.write(this);
    }

    /** An entity or a relation. Its iid identifies it for as long as it exists. */
    sealed interface Instance extends Concept {
        /** The label of its direct type. */
        String type();

        String iid();
    }

    /** An entity. */
    record Entity(String type, String iid) implements Instance {}

    /** A relation. */
    record Relation(String type, String iid) implements Instance {}

    /** An attribute, which is its type and its value. */
    record Attribute(String type, Value value) implements Concept {}

    /** A value that belongs to no attribute. */
    record Plain(Value value) implements Concept {}

    /** A list. */
    record Items(List<Concept> items) implements Concept {}

    /** A type. The label of a role is scoped, as in {@code employment:employee}. */
    record Type(Kind kind, String label) implements Concept {
        /** The kinds of type. */
        public enum Kind {
            ENTITY,
            RELATION,
            ATTRIBUTE,
            ROLE
        }
    }
}
