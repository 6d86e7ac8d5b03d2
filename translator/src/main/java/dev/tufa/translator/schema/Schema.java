package dev.tufa.translator.schema;

import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** An immutable schema with precomputed look-ups. Safe to share between threads. */
public final class Schema {
    /** The hint for a name that is looked up in a schema without types, which is seldom the one that was meant. */
    public static final String NO_TYPES_HINT =
            "This database has no types. Make them with 'define', choose another database (--db, --database), or give a mapping (--schema FILE; in JDBC, schemaFile).";

    public static final Schema EMPTY = new Schema(List.of(), List.of(), List.of(), 1);

    private final Map<TypeId, TypeDefinition> definitions = new HashMap<>();
    private final SortedSet<TypeId> ids;
    private final Map<Kind, SortedSet<TypeId>> idsByKind = new EnumMap<>(Kind.class);
    private final Map<String, TypeId> idsByName = new HashMap<>();
    private final Map<String, SortedSet<TypeId>> rolesByName = new HashMap<>();
    private final SortedMap<String, StructDefinition> structs = new TreeMap<>();
    private final SortedMap<String, StoredFunction> functions = new TreeMap<>();
    private final int nextTypeId;
    private final Hierarchy hierarchy;
    private final Capabilities owns;
    private final Capabilities plays;
    private final Capabilities relates;
    private final boolean hasMappings;

    /** Indexes definitions that refer only to each other and have no cycle of supertypes. */
    public Schema(
            Collection<TypeDefinition> types,
            Collection<StructDefinition> structs,
            Collection<StoredFunction> functions,
            int nextTypeId) {
        this.nextTypeId = nextTypeId;
        types.forEach(this::index);
        structs.forEach(struct -> this.structs.put(struct.name(), struct));
        functions.forEach(function -> this.functions.put(function.name(), function));
        idsByKind.replaceAll((kind, set) -> Collections.unmodifiableSortedSet(set));
        rolesByName.replaceAll((name, set) -> Collections.unmodifiableSortedSet(set));
        ids = Collections.unmodifiableSortedSet(new TreeSet<>(definitions.keySet()));
        hierarchy = new Hierarchy(definitions);
        owns = new Capabilities(CapabilityKind.OWNS, definitions, hierarchy);
        plays = new Capabilities(CapabilityKind.PLAYS, definitions, hierarchy);
        relates = new Capabilities(CapabilityKind.RELATES, definitions, hierarchy);
        hasMappings = types.stream().anyMatch(type -> type.annotations().hasMapping());
    }

    private void index(TypeDefinition type) {
        definitions.put(type.id(), type);
        idsByKind.computeIfAbsent(type.kind(), kind -> new TreeSet<>()).add(type.id());
        for (String name : type.names()) {
            if (type.kind() == Kind.ROLE) {
                rolesByName.computeIfAbsent(name, key -> new TreeSet<>()).add(type.id());
            } else {
                idsByName.put(name, type.id());
            }
        }
    }

    /** Every type, roles included, in definition order. */
    public SortedSet<TypeId> types() {
        return ids;
    }

    public SortedSet<TypeId> types(Kind kind) {
        return idsByKind.getOrDefault(kind, Collections.emptySortedSet());
    }

    public boolean isEmpty() {
        return ids.isEmpty() && structs.isEmpty() && functions.isEmpty();
    }

    public boolean contains(TypeId type) {
        return definitions.containsKey(type);
    }

    /** What the type itself declares. */
    public TypeDefinition definition(TypeId type) {
        TypeDefinition definition = definitions.get(type);
        if (definition == null) {
            throw new IllegalArgumentException("The schema has no type " + type);
        }
        return definition;
    }

    /** The type with a label or alias; {@code relation:role} finds a role that it declares. */
    public Optional<TypeId> find(String label) {
        int colon = label.indexOf(':');
        if (colon < 0) {
            return Optional.ofNullable(idsByName.get(label));
        }
        return find(label.substring(0, colon))
                .flatMap(relation -> findRole(relation, label.substring(colon + 1))
                        .filter(role -> relationOf(role).equals(relation)));
    }

    /** The role with a name or alias that the relation declares or inherits. */
    public Optional<TypeId> findRole(TypeId relation, String name) {
        return rolesNamed(name).stream()
                .filter(role -> relates.has(relation, role))
                .findFirst();
    }

    /** The roles of all relations that have this unscoped name or alias. */
    public SortedSet<TypeId> rolesNamed(String name) {
        return rolesByName.getOrDefault(name, Collections.emptySortedSet());
    }

    /** The primary label; {@code relation:role} for a role. */
    public String label(TypeId type) {
        TypeDefinition definition = definition(type);
        TypeId relation = definition.relation();
        return relation == null ? definition.name() : name(relation) + ":" + definition.name();
    }

    /** The primary label without a role's scope. */
    public String name(TypeId type) {
        return definition(type).name();
    }

    /** All primary labels, in definition order. */
    public List<String> labels() {
        return ids.stream().map(this::label).toList();
    }

    public Kind kind(TypeId type) {
        return definition(type).kind();
    }

    /** The relation type that declares a role. */
    public TypeId relationOf(TypeId role) {
        TypeId relation = definition(role).relation();
        if (relation == null) {
            throw new IllegalArgumentException(name(role) + " is not a role");
        }
        return relation;
    }

    /** The {@code relates} declaration that introduces a role. */
    public Capability declarationOf(TypeId role) {
        return relates.find(relationOf(role), role).orElseThrow();
    }

    public Optional<TypeId> supertype(TypeId type) {
        return Optional.ofNullable(definition(type).supertype());
    }

    /** The type itself, then its supertypes, nearest first. */
    public List<TypeId> supertypes(TypeId type) {
        return hierarchy.supertypes(type);
    }

    /** The top of the type's hierarchy. */
    public TypeId root(TypeId type) {
        List<TypeId> chain = supertypes(type);
        return chain.get(chain.size() - 1);
    }

    /** The type itself and everything below it. */
    public SortedSet<TypeId> subtypes(TypeId type) {
        return hierarchy.subtypes(type);
    }

    public SortedSet<TypeId> directSubtypes(TypeId type) {
        return hierarchy.directSubtypes(type);
    }

    /** Whether {@code type} is {@code supertype} or lies below it. */
    public boolean isSubtype(TypeId type, TypeId supertype) {
        return supertypes(type).contains(supertype);
    }

    /** The annotations declared on a type; for a role, those on its {@code relates}. */
    public Annotations annotations(TypeId type) {
        return kind(type) == Kind.ROLE
                ? declarationOf(type).annotations()
                : definition(type).annotations();
    }

    public boolean isAbstract(TypeId type) {
        return annotations(type).has(AnnotationKind.ABSTRACT);
    }

    /** Whether attributes of this type exist without an owner. */
    public boolean isIndependent(TypeId attribute) {
        return inherits(attribute, AnnotationKind.INDEPENDENT);
    }

    /** Whether the type or a supertype carries the annotation. */
    public boolean inherits(TypeId type, AnnotationKind annotation) {
        return supertypes(type).stream().anyMatch(above -> annotations(above).has(annotation));
    }

    /** An attribute type's declared or inherited value type; an abstract one may have none. */
    public Optional<ValueType> valueType(TypeId attribute) {
        for (TypeId above : supertypes(attribute)) {
            ValueType valueType = definition(above).valueType();
            if (valueType != null) {
                return Optional.of(valueType);
            }
        }
        return Optional.empty();
    }

    /** The {@code @regex}, {@code @range} and {@code @values} of an attribute type and above. */
    public List<Annotation> valueConstraints(TypeId attribute) {
        return supertypes(attribute).stream()
                .flatMap(above -> definition(above).valueAnnotations().valueConstraints().stream())
                .toList();
    }

    public Capabilities owns() {
        return owns;
    }

    public Capabilities plays() {
        return plays;
    }

    public Capabilities relates() {
        return relates;
    }

    public Capabilities capabilities(CapabilityKind kind) {
        return switch (kind) {
            case OWNS -> owns;
            case PLAYS -> plays;
            case RELATES -> relates;
        };
    }

    /** The capabilities through which an instance has members: {@code relates} for a role, and otherwise {@code owns}. */
    public Capabilities holding(TypeId attributeOrRole) {
        return kind(attributeOrRole) == Kind.ROLE ? relates : owns;
    }

    /** The {@code @subkey} groups that the type or a supertype declares. */
    public List<CompositeKey> compositeKeys(TypeId owner) {
        List<CompositeKey> keys = new ArrayList<>();
        for (TypeId above : supertypes(owner)) {
            Map<String, List<TypeId>> groups = new LinkedHashMap<>();
            for (Capability capability : definition(above).capabilities()) {
                for (Annotation.Subkey part : capability.annotations().ofType(Annotation.Subkey.class)) {
                    groups.computeIfAbsent(part.name(), name -> new ArrayList<>())
                            .add(capability.target());
                }
            }
            groups.forEach((name, attributes) -> keys.add(new CompositeKey(name, above, attributes)));
        }
        return List.copyOf(keys);
    }

    /** Whether any type is mapped to existing tables. */
    public boolean hasMappings() {
        return hasMappings;
    }

    /** Whether the instances of an entity or relation type are rows of an existing table. */
    public boolean isMapped(TypeId type) {
        return hasMappings
                && kind(type).isObject()
                && (inherits(type, AnnotationKind.TABLE) || inherits(type, AnnotationKind.QUERY));
    }

    /** Whether a type's facts for an attribute type or a role come from existing tables. */
    public boolean isMapped(TypeId type, TypeId attributeOrRole) {
        if (!isMapped(type)) {
            return false;
        }
        return kind(attributeOrRole) == Kind.ROLE
                || owns.declarations(type).stream()
                        .anyMatch(found -> found.target().equals(attributeOrRole)
                                && found.annotations().hasMapping());
    }

    /** Whether the schema has the type, and lets Tufa's own tables hold instances of it. */
    public boolean isStored(TypeId type) {
        return contains(type)
                && !isAbstract(type)
                && (kind(type) == Kind.ATTRIBUTE ? valueType(type).isPresent() : !isMapped(type));
    }

    /** Whether Tufa's own tables can hold a type's ownerships of an attribute type, or its links in a role. */
    public boolean isStored(TypeId holder, TypeId target) {
        return contains(holder)
                && !isAbstract(holder)
                && (relates.isConcrete(holder, target) || (owns.isConcrete(holder, target) && isStored(target)))
                && !isMapped(holder, target);
    }

    /** Whether the type is mapped, and queries may change its rows. */
    public boolean isWritable(TypeId type) {
        return isMapped(type) && inherits(type, AnnotationKind.WRITABLE);
    }

    /** Whether the type is mapped, and its mapping vouches that the rows obey it. */
    public boolean isTrusted(TypeId type) {
        return isMapped(type) && inherits(type, AnnotationKind.TRUSTED);
    }

    /** The structs, by name. */
    public Collection<StructDefinition> structs() {
        return Collections.unmodifiableCollection(structs.values());
    }

    public Optional<StructDefinition> struct(String name) {
        return Optional.ofNullable(structs.get(name));
    }

    /** The stored functions, by name. */
    public Collection<StoredFunction> functions() {
        return Collections.unmodifiableCollection(functions.values());
    }

    public Optional<StoredFunction> function(String name) {
        return Optional.ofNullable(functions.get(name));
    }

    /** The same types and structs with other functions. */
    public Schema withFunctions(Collection<StoredFunction> others) {
        return new Schema(definitions.values(), structs.values(), others, nextTypeId);
    }

    /** The id that the next new type will get. */
    public int nextTypeId() {
        return nextTypeId;
    }
}
