package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Validates each type and role against its supertype after each schema query. */
final class HierarchyRules {
    private final Schema schema;
    private final SourceSpans spans;

    HierarchyRules(Schema schema, SourceSpans spans) {
        this.schema = schema;
        this.spans = spans;
    }

    void check() {
        schema.types(Kind.RELATION).forEach(this::checkRoleNames);
        schema.types(Kind.RELATION).forEach(this::checkRestatedRoles);
        for (TypeId type : schema.types()) {
            schema.supertype(type).ifPresent(supertype -> check(type, supertype));
        }
    }

    private void checkRoleNames(TypeId relation) {
        Map<String, TypeId> seen = new HashMap<>();
        for (TypeId role : schema.relates().targets(relation)) {
            for (String name : schema.definition(role).names()) {
                TypeId other = seen.put(name, role);
                if (other != null) {
                    throw new TufaException(
                                    ErrorCode.DUPLICATE_LABEL,
                                    "'%s' would have two roles named '%s': '%s' and '%s'."
                                            .formatted(
                                                    schema.label(relation),
                                                    name,
                                                    schema.label(other),
                                                    schema.label(role)),
                                    either(role, other))
                            .withHint("A subtype inherits roles; to narrow one, write 'relates NEW as %s'."
                                    .formatted(name));
                }
            }
        }
    }

    private void checkRestatedRoles(TypeId relation) {
        for (Capability relates : schema.relates().declared(relation)) {
            TypeId role = relates.target();
            if (schema.relationOf(role).equals(relation)) {
                continue;
            }
            if (!schema.isSubtype(relation, schema.relationOf(role))
                    || schema.relates().isSpecialised(relation, role)) {
                throw refuse("'%s' gives a column to the role '%s', which it would not inherit.", relation, role);
            }
            if (!relates.annotations().hasMapping()
                    || relates.ordered() != schema.declarationOf(role).ordered()) {
                throw refuse("'%s' can restate the inherited role '%s' only to give it a @column.", relation, role);
            }
        }
    }

    private void check(TypeId type, TypeId supertype) {
        if (schema.kind(type) == Kind.ROLE) {
            checkSpecialisation(type, supertype);
        }
        if (schema.isAbstract(type) && !schema.isAbstract(supertype)) {
            throw refuse("'%s' is abstract, so its supertype '%s' must be abstract too.", type, supertype);
        }
        Optional<ValueType> inherited = schema.valueType(supertype);
        if (inherited.isPresent() && !inherited.equals(schema.valueType(type))) {
            throw refuse("'%s' cannot have another value type than its supertype '%s'.", type, supertype);
        }
    }

    private void checkSpecialisation(TypeId role, TypeId parent) {
        Optional<TypeId> above = schema.supertype(schema.relationOf(role));
        if (above.isEmpty() || !schema.relates().has(above.get(), parent)) {
            throw refuse("'%s' specialises '%s', which its relation would not inherit.", role, parent);
        }
        if (schema.relates().isSpecialised(above.get(), parent)) {
            throw refuse(
                            "'%s' cannot specialise '%s', which a supertype of its relation already specialises.",
                            role, parent)
                    .withHint("Specialise the role that took its place.");
        }
        if (schema.declarationOf(role).ordered() != schema.declarationOf(parent).ordered()) {
            throw refuse("'%s' and the role '%s' that it specialises must both be lists, or neither.", role, parent);
        }
    }

    private TufaException refuse(String template, TypeId type, TypeId supertype) {
        return new TufaException(
                ErrorCode.INVALID_HIERARCHY,
                template.formatted(schema.label(type), schema.label(supertype)),
                either(type, supertype));
    }

    private Span either(TypeId first, TypeId second) {
        return spans.of(first).equals(Span.NONE) ? spans.of(second) : spans.of(first);
    }
}
