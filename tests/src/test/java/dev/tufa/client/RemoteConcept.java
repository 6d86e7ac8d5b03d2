package dev.tufa.client;

import dev.tufa.value.Value;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A concept as a server sent it. Of a struct value, only the type's name is kept. */
public sealed interface RemoteConcept extends RemoteGiven.Cell {
    /** The kinds of type. */
    enum Kind {
        ENTITY,
        RELATION,
        ATTRIBUTE,
        ROLE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A type. Only an attribute type may have a value type. */
    record Type(Kind kind, String label, @Nullable String valueType) implements RemoteConcept {}

    /** An entity, a relation, or an attribute, which alone has a value. The type is null if the query left it out. */
    record Instance(
            Kind kind,
            String iid,
            @Nullable Type type,
            @Nullable Value value) implements RemoteConcept {}

    /** A value that belongs to no attribute. */
    record Plain(Value value) implements RemoteConcept {}

    /** A list. */
    record Items(List<RemoteConcept> items) implements RemoteConcept {}

    /** The value of an attribute or a plain value, and otherwise null. */
    default @Nullable Value value() {
        return null;
    }
}
