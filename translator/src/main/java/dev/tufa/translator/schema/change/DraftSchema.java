package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Label;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mutable copy of a schema, which one schema query edits and then freezes into the new schema. */
final class DraftSchema {
    private final SortedMap<TypeId, DraftType> types = new TreeMap<>();
    private final Map<String, DraftType> names = new LinkedHashMap<>();
    private final Map<String, StoredFunction> functions = new TreeMap<>();
    private final SourceSpans spans = new SourceSpans();
    private final DraftStructs structs;
    private int nextTypeId;

    DraftSchema(Schema schema) {
        nextTypeId = schema.nextTypeId();
        structs = new DraftStructs(schema.structs());
        schema.functions().forEach(function -> functions.put(function.name(), function));
        schema.types().forEach(id -> copy(schema.definition(id)));
        for (DraftType type : types.values()) {
            type.supertype = schema.supertype(type.id).map(this::get).orElse(null);
        }
    }

    private void copy(TypeDefinition source) {
        DraftType relation = source.relation() == null ? null : get(source.relation());
        DraftType type = new DraftType(source.id(), source.kind(), source.name(), relation);
        type.aliases.addAll(source.aliases());
        type.capabilities.addAll(source.capabilities());
        type.annotations = source.annotations();
        type.subAnnotations = source.subAnnotations();
        type.valueType = source.valueType() == null ? null : source.valueType().label();
        type.valueAnnotations = source.valueAnnotations();
        types.put(type.id, type);
        if (relation == null) {
            names.put(type.name, type);
            type.aliases.forEach(alias -> names.put(alias, type));
        }
    }

    SourceSpans spans() {
        return spans;
    }

    DraftStructs structs() {
        return structs;
    }

    Map<String, StoredFunction> functions() {
        return functions;
    }

    Collection<DraftType> types() {
        return types.values();
    }

    DraftType get(TypeId id) {
        return Objects.requireNonNull(types.get(id));
    }

    Optional<DraftType> find(String name) {
        return Optional.ofNullable(names.get(name));
    }

    /** The type that a label names; a scoped label must name the relation that declares the role. */
    DraftType resolve(Label label) {
        DraftType type = resolve(label.scope() == null ? label.name() : label.scope(), label.span());
        if (label.scope() == null) {
            return type;
        }
        return declaredRole(type, label.name()).orElseThrow(() -> unknownRole(type, label));
    }

    private DraftType resolve(String name, Span span) {
        return find(name)
                .orElseThrow(() -> new TufaException(
                                ErrorCode.UNDEFINED_LABEL, "The type '%s' is not defined.".formatted(name), span)
                        .suggesting(name, names.keySet()));
    }

    private TufaException unknownRole(DraftType relation, Label label) {
        TufaException error = new TufaException(
                ErrorCode.UNDEFINED_LABEL,
                "The %s declares no role '%s'.".formatted(relation.describe(), label.name()),
                label.span());
        return inheritedRole(relation, label.name())
                .map(role -> error.withHint("The role is inherited; write '%s'.".formatted(role.label())))
                .orElseGet(() -> error.suggesting(label.name(), roleNames(relation)));
    }

    /** The roles that a relation introduces. */
    List<DraftType> declaredRoles(DraftType relation) {
        return relatedRoles(relation)
                .filter(role -> relation.equals(role.relation))
                .toList();
    }

    /** Those, and the inherited roles that it restates. */
    Stream<DraftType> relatedRoles(DraftType relation) {
        return relation.capabilities.stream()
                .filter(capability -> capability.kind() == CapabilityKind.RELATES)
                .map(capability -> get(capability.target()));
    }

    /** The names of the roles that a relation declares or inherits. */
    List<String> roleNames(DraftType relation) {
        return relation.chain().stream()
                .flatMap(type -> declaredRoles(type).stream())
                .map(role -> role.name)
                .toList();
    }

    Optional<DraftType> declaredRole(DraftType relation, String name) {
        return declaredRoles(relation).stream()
                .filter(role -> role.hasName(name))
                .findFirst();
    }

    Optional<DraftType> inheritedRole(DraftType relation, String name) {
        return relation.chain().stream()
                .skip(1)
                .flatMap(above -> declaredRole(above, name).stream())
                .findFirst();
    }

    DraftType create(Kind kind, Label label, @Nullable DraftType relation) {
        if (nextTypeId > TypeId.MAX_VALUE) {
            throw new TufaException(
                            ErrorCode.INVALID_DEFINITION,
                            "A database can define at most %d types and roles in its lifetime."
                                    .formatted(TypeId.MAX_VALUE),
                            label.span())
                    .withHint("Export it and import it into a new one to free the ids of undefined types.");
        }
        DraftType type = new DraftType(new TypeId(nextTypeId), kind, label.name(), relation);
        claim(type, label);
        types.put(type.id, type);
        nextTypeId++;
        return type;
    }

    /** Reserves a label or alias for a type. {@link HierarchyRules} checks for clashes with inherited roles. */
    void claim(DraftType type, Label label) {
        DraftType relation = type.relation;
        if (label.scope() != null && (relation == null || !relation.hasName(label.scope()))) {
            throw new TufaException(
                    ErrorCode.INVALID_DEFINITION,
                    "'%s' cannot name the %s: only a role has a scope, and it is the role's own relation."
                            .formatted(label.text(), type.describe()),
                    label.span());
        }
        if (relation == null) {
            requireFree(label);
            names.put(label.name(), type);
            return;
        }
        Optional<DraftType> other = declaredRole(relation, label.name());
        if (other.isPresent()) {
            throw taken(label, other.get().describe());
        }
    }

    /** Types, aliases, structs and value types share one set of names, since a function's signature takes any. */
    void requireFree(Label label) {
        DraftType other = names.get(label.name());
        if (other != null) {
            throw taken(label, other.describe());
        }
        if (structs.contains(label.name())) {
            throw taken(label, "struct '" + label.name() + "'");
        }
    }

    private static TufaException taken(Label label, String holder) {
        return new TufaException(
                ErrorCode.DUPLICATE_LABEL,
                "The name '%s' already belongs to the %s.".formatted(label.text(), holder),
                label.span());
    }

    /** Frees a label or alias that a type no longer has. */
    void release(DraftType type, String name) {
        names.remove(name, type);
    }

    /** Removes a type with its roles, and every capability that refers to them. */
    void remove(DraftType type) {
        declaredRoles(type).forEach(this::remove);
        types.remove(type.id);
        // Its subtypes still point to it, and must not inherit a struct that may go too.
        type.valueType = null;
        release(type, type.name);
        type.aliases.forEach(alias -> release(type, alias));
        for (DraftType other : types.values()) {
            other.capabilities.removeIf(capability -> capability.target().equals(type.id));
        }
    }

    /** The declared or inherited value type of an attribute type; null for every other type. */
    @Nullable
    ValueType valueType(DraftType type) {
        for (DraftType above : type.chain()) {
            if (above.valueType != null) {
                return structs.resolve(above.valueType);
            }
        }
        return null;
    }

    Schema freeze() {
        List<StructDefinition> definitions = structs.freeze();
        return new Schema(
                types.values().stream().map(this::freeze).toList(), definitions, functions.values(), nextTypeId);
    }

    private TypeDefinition freeze(DraftType type) {
        DraftType supertype = type.supertype;
        if (supertype != null && !types.containsKey(supertype.id)) {
            throw new TufaException(
                            ErrorCode.DEFINITION_IN_USE,
                            "The %s cannot be undefined while '%s' is its subtype."
                                    .formatted(supertype.describe(), type.label()),
                            spans.of(supertype.id))
                    .withHint("Undefine '%s' too, or give it another supertype first.".formatted(type.label()));
        }
        return new TypeDefinition(
                type.id,
                type.kind,
                type.name,
                type.relation == null ? null : type.relation.id,
                type.aliases,
                type.annotations,
                supertype == null ? null : supertype.id,
                type.subAnnotations,
                type.valueType == null ? null : structs.resolve(type.valueType),
                AnnotationReader.widen(type.valueAnnotations, valueType(type)),
                type.capabilities.stream()
                        .map(capability -> capability.withAnnotations(
                                AnnotationReader.widen(capability.annotations(), valueType(get(capability.target())))))
                        .toList());
    }
}
