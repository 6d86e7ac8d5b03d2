package dev.tufa.translator.check.infer;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.TypeName;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The schema as type inference reads it: sets of types, and relations between them, as bits. Thread-safe. */
public final class Universe {
    private final Schema schema;
    private final BitSet types;
    private final BitSet instances;
    private final BitSet attributes;
    private final TypeRelation owns;
    private final TypeRelation plays;
    private final TypeRelation relates;
    private final TypeRelation supertypes;
    private final TypeRelation subtypes;
    private final TypeRelation itself = TypeRelation.of(List::of);
    private final TypeRelation comparable;

    private Universe(Schema schema, boolean withAbstract) {
        this.schema = schema;
        types = TypeSets.of(schema.types());
        instances = where(type -> schema.kind(type) != Kind.ROLE && (withAbstract || !schema.isAbstract(type)));
        attributes = where(type -> schema.kind(type) == Kind.ATTRIBUTE);
        owns = usable(schema.owns(), withAbstract);
        plays = usable(schema.plays(), withAbstract);
        relates = usable(schema.relates(), withAbstract);
        supertypes = TypeRelation.of(schema::supertypes);
        subtypes = TypeRelation.of(schema::subtypes);
        comparable = TypeRelation.of(type -> schema.valueType(type)
                .map(this::comparableWith)
                .map(TypeSets::ids)
                .orElseGet(TreeSet::new));
    }

    /** A universe without abstract types and capabilities, which data cannot use. */
    public static Universe concrete(Schema schema) {
        return new Universe(schema, false);
    }

    /** A universe with abstract types, so that a stored function can be defined before their subtypes are. */
    public static Universe withAbstract(Schema schema) {
        return new Universe(schema, true);
    }

    private static TypeRelation usable(Capabilities capabilities, boolean withAbstract) {
        return TypeRelation.of(type -> withAbstract ? capabilities.targets(type) : capabilities.concreteTargets(type));
    }

    public Schema schema() {
        return schema;
    }

    BitSet where(Predicate<TypeId> test) {
        return TypeSets.of(schema.types().stream().filter(test).toList());
    }

    /** Every type, roles included. */
    BitSet types() {
        return types;
    }

    /** The types that an instance can have. */
    public BitSet instances() {
        return instances;
    }

    BitSet attributes() {
        return attributes;
    }

    /** The attribute types whose values can be compared with those of a value type. */
    BitSet comparableWith(ValueType valueType) {
        BitSet found = new BitSet();
        for (TypeId type : schema.types(Kind.ATTRIBUTE)) {
            found.set(
                    type.value(),
                    schema.valueType(type).flatMap(valueType::commonType).isPresent());
        }
        return found;
    }

    public TypeRelation owns() {
        return owns;
    }

    public TypeRelation plays() {
        return plays;
    }

    public TypeRelation relates() {
        return relates;
    }

    /** Relates a type to itself, and unless {@code direct}, to every type above it. */
    public TypeRelation supertypes(boolean direct) {
        return direct ? itself : supertypes;
    }

    /** Relates a type to itself, and unless {@code direct}, to every type below it. */
    TypeRelation subtypes(boolean direct) {
        return direct ? itself : subtypes;
    }

    TypeRelation comparable() {
        return comparable;
    }

    /** The type that a label or an alias names. */
    public TypeId type(Label label) {
        return schema.find(label.text()).orElseThrow(() -> unknownType(label));
    }

    private TufaException unknownType(Label label) {
        TufaException error =
                new TufaException(ErrorCode.UNKNOWN_TYPE, "There is no type '" + label.text() + "'.", label.span());
        String scope = label.scope();
        Optional<TypeId> role = scope == null
                ? schema.rolesNamed(label.name()).stream().findFirst()
                : schema.find(scope).flatMap(relation -> schema.findRole(relation, label.name()));
        if (role.isPresent()) {
            return error.withHint(
                    "A role is named by the relation that declares it, as in '" + schema.label(role.get()) + "'.");
        }
        if (schema.labels().isEmpty()) {
            return error.withHint(Schema.NO_TYPES_HINT);
        }
        return error.withHint("Types are made with 'define'; labels are case-sensitive.")
                .suggesting(label.text(), schema.labels());
    }

    /** The role types that a label names, of whichever relation when it has no scope. */
    public SortedSet<TypeId> roles(Label label) {
        if (label.scope() != null) {
            return new TreeSet<>(List.of(type(label)));
        }
        SortedSet<TypeId> roles = schema.rolesNamed(label.name());
        if (roles.isEmpty()) {
            throw new TufaException(
                            ErrorCode.UNKNOWN_TYPE, "No relation has a role '" + label.name() + "'.", label.span())
                    .withHint("Roles are made with 'relates'.")
                    .suggesting(
                            label.name(),
                            schema.types(Kind.ROLE).stream().map(schema::name).toList());
        }
        return roles;
    }

    /** The primitive or the struct that a label names. */
    public Optional<ValueType> valueType(Label label) {
        Optional<ValueType> struct = schema.struct(label.text()).map(StructDefinition::type);
        return ValueType.Primitive.named(label.text())
                .map(ValueType.class::cast)
                .or(() -> struct);
    }

    /** Those of the types that can have instances. */
    public SortedSet<TypeId> instantiable(Collection<TypeId> candidates) {
        return TypeSets.ids(TypeSets.intersection(TypeSets.of(candidates), instances));
    }

    /** The direct types of the instances that a label admits. */
    public SortedSet<TypeId> instancesOf(Label label) {
        return TypeSets.ids(TypeSets.intersection(subtypes.image(type(label).value()), instances));
    }

    /** The sort of a parameter, a result or a given variable. */
    public Sort sort(TypeName declared) {
        Optional<ValueType> valueType = valueType(declared.label());
        if (valueType.isEmpty() && schema.kind(type(declared.label())) == Kind.ROLE) {
            throw new TufaException(
                    ErrorCode.NO_POSSIBLE_TYPE,
                    "'" + declared.label().text() + "' is a role, and has no instances.",
                    declared.span());
        }
        Sort item = valueType.isPresent()
                ? new Sort.Values(valueType.get())
                : new Sort.Instances(instancesOf(declared.label()));
        return declared.list() ? new Sort.ListOf(item) : item;
    }

    /** The error for a statement that holds of no pair of these types. */
    public TufaException refusal(Set<TypeId> lefts, TypeRelation relation, Set<TypeId> rights, String verb, Span span) {
        BitSet possible = relation.image(lefts);
        return new TufaException(
                        ErrorCode.NO_POSSIBLE_TYPE,
                        "The schema does not let %s %s %s."
                                .formatted(TypeSets.describe(lefts, schema), verb, TypeSets.describe(rights, schema)),
                        span)
                .withHint(
                        possible.isEmpty()
                                ? "It can " + verb + " nothing."
                                : "It can %s %s.".formatted(verb, describe(possible)));
    }

    String describe(BitSet described) {
        return TypeSets.describe(TypeSets.ids(described), schema);
    }
}
