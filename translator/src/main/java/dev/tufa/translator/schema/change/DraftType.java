package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A type while a query edits it. Value types are held by name, since the query may redefine a struct. */
final class DraftType {
    final TypeId id;
    final Kind kind;
    final @Nullable DraftType relation;
    final List<String> aliases = new ArrayList<>();
    final List<Capability> capabilities = new ArrayList<>();
    String name;
    Annotations annotations = Annotations.NONE;

    @Nullable
    DraftType supertype;

    Annotations subAnnotations = Annotations.NONE;

    @Nullable
    String valueType;

    Annotations valueAnnotations = Annotations.NONE;

    DraftType(TypeId id, Kind kind, String name, @Nullable DraftType relation) {
        Checkpoint.poll();
        this.id = id;
        this.kind = kind;
        this.name = name;
        this.relation = relation;
    }

    String label() {
        return relation == null ? name : relation.name + ":" + name;
    }

    boolean hasName(String candidate) {
        return name.equals(candidate) || aliases.contains(candidate);
    }

    /** This type, then its supertypes. */
    List<DraftType> chain() {
        List<DraftType> chain = new ArrayList<>();
        for (DraftType type = this; type != null; type = type.supertype) {
            chain.add(type);
        }
        return chain;
    }

    /** Sets the supertype, refusing one of another kind and one that would form a cycle. */
    void setSupertype(DraftType parent, Span span) {
        if (parent.kind != kind) {
            throw new TufaException(
                    ErrorCode.INVALID_HIERARCHY,
                    "The %s cannot be a subtype of the %s.".formatted(describe(), parent.describe()),
                    span);
        }
        if (parent.chain().contains(this)) {
            throw new TufaException(
                    ErrorCode.INVALID_HIERARCHY,
                    "'%s sub %s' would make '%s' its own supertype.".formatted(label(), parent.label(), label()),
                    span);
        }
        supertype = parent;
    }

    Optional<Capability> declared(CapabilityKind capabilityKind, TypeId target) {
        return capabilities.stream()
                .filter(found ->
                        found.kind() == capabilityKind && found.target().equals(target))
                .findFirst();
    }

    /** Adds a declaration, or replaces the one for the same target. */
    void put(Capability capability) {
        Optional<Capability> previous = declared(capability.kind(), capability.target());
        if (previous.isPresent()) {
            capabilities.set(capabilities.indexOf(previous.get()), capability);
        } else {
            capabilities.add(capability);
        }
    }

    /** Such as {@code entity type 'person'}. */
    String describe() {
        return kind.keyword() + " type '" + label() + "'";
    }
}
