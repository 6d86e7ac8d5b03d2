package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the annotations that say which rows are instances of which types. */
final class HierarchyReader {
    private final Schema schema;
    private final Sources sources;

    HierarchyReader(Schema schema, Sources sources) {
        this.schema = schema;
        this.sources = sources;
    }

    /** The nearest type at or above a mapped one that has a source of its own. */
    static TypeId rootOf(Schema schema, TypeId type) {
        return schema.supertypes(type).stream()
                .filter(above -> Sources.namesSource(schema.annotations(above)))
                .findFirst()
                .orElseThrow();
    }

    Hierarchy read(TypeId root) {
        SqlTable table = sources.source(schema.annotations(root));
        List<Column> identity = identity(root, table);
        List<String> filter = new ArrayList<>();
        sources.condition(table, schema.annotations(root)).ifPresent(filter::add);

        Map<TypeId, List<String>> types = new LinkedHashMap<>();
        collect(root, table, List.of(), types);
        List<Column> required = requireRoles(table, types);
        types = inOrderOfPrecedence(types);
        if (types.size() == 1) {
            types.values().forEach(filter::addAll);
        } else if (!types.isEmpty() && types.values().stream().noneMatch(List::isEmpty)) {
            filter.add(types.values().stream()
                    .map(conditions -> String.join(" AND ", conditions))
                    .collect(Collectors.joining(" OR ", "(", ")")));
        }
        sources.checkReadable(table, identity);
        return new Hierarchy(root, table, identity, filter, required, types, used(table, identity, types.keySet()));
    }

    private List<Column> identity(TypeId root, SqlTable table) {
        List<String> written = schema.annotations(root).columns(AnnotationKind.ID);
        if (written.isEmpty() && table.primaryKey().isEmpty()) {
            throw Sources.invalid("There is no primary key in %s to identify its rows.", sources.describe(table))
                    .withHint("Name the columns that do with @id(\"column\", …).");
        }
        return sources.identity(table, written.isEmpty() ? sources.written(table.primaryKey()) : written);
    }

    /** Lists the concrete types with their conditions: subtypes before their supertype, siblings as defined. */
    private void collect(TypeId type, SqlTable table, List<String> conditions, Map<TypeId, List<String>> types) {
        for (TypeId subtype : schema.directSubtypes(type)) {
            Annotations annotations = schema.annotations(subtype);
            if (Sources.namesSource(annotations)) {
                continue;
            }
            if (schema.relates().declared(subtype).stream()
                    .anyMatch(relates -> !schema.relationOf(relates.target()).equals(subtype))) {
                throw Sources.invalid(
                        "Its subtype '%s' shares its rows, and so cannot give an inherited role another @column.",
                        schema.label(subtype));
            }
            if (annotations.has(AnnotationKind.ID)) {
                throw Sources.invalid(
                        "Its subtype '%s' shares its rows, and so cannot have another @id.", schema.label(subtype));
            }
            if (annotations.has(AnnotationKind.TRUSTED) && !schema.isTrusted(type)) {
                throw Sources.invalid(
                                "Its subtype '%s' shares its rows, and so cannot be @trusted alone.",
                                schema.label(subtype))
                        .withHint("Put @trusted on the type that has the @table or @query.");
            }
            List<String> narrowed = new ArrayList<>(conditions);
            sources.condition(table, annotations).ifPresent(narrowed::add);
            collect(subtype, table, narrowed, types);
        }
        if (!schema.isAbstract(type)) {
            types.put(type, new ArrayList<>(conditions));
        }
    }

    /** Returns the nullable role columns that all the types share, and adds the others to each type's conditions. */
    private List<Column> requireRoles(SqlTable table, Map<TypeId, List<String>> types) {
        Map<TypeId, Set<Column>> nullable = new LinkedHashMap<>();
        for (TypeId type : types.keySet()) {
            nullable.put(
                    type,
                    schema.relates().concreteTargets(type).stream()
                            .flatMap(role -> roleColumns(table, type, role).stream())
                            .filter(Column::nullable)
                            .collect(Collectors.toCollection(LinkedHashSet::new)));
        }
        List<Column> shared = nullable.values().stream()
                .flatMap(Set::stream)
                .distinct()
                .filter(column -> nullable.values().stream().allMatch(columns -> columns.contains(column)))
                .toList();
        types.forEach((type, conditions) -> nullable.getOrDefault(type, Set.of()).stream()
                .filter(column -> !shared.contains(column))
                .forEach(column -> conditions.add(Identifiers.quote(column.name()) + " IS NOT NULL")));
        return shared;
    }

    /** The nearest declaration that gives a {@code @column} to a role, or else to the nearest role that it specialises. */
    Capability roleMapping(TypeId relation, TypeId role) {
        return schema.supertypes(role).stream()
                .map(above -> schema.relates().find(relation, above).orElseThrow())
                .filter(relates -> relates.annotations().has(AnnotationKind.COLUMN))
                .findFirst()
                .orElseThrow(() -> Sources.invalid("The role '%s' has no @column.", schema.label(role))
                        .withHint("Each role of a mapped relation names the columns that hold its player's identity."));
    }

    /** The columns of a relation's own row that name a role's player; none if a side table holds its players. */
    List<Column> roleColumns(SqlTable table, TypeId relation, TypeId role) {
        Annotations annotations = roleMapping(relation, role).annotations();
        if (Sources.namesSource(annotations)) {
            return List.of();
        }
        if (schema.declarationOf(role).ordered()) {
            throw Sources.invalid("The role '%s' is a list, and a row holds one player.", schema.label(role))
                    .withHint("Name a side table with @table, and its order with @position.");
        }
        Sources.requireNoSideTable(annotations, CapabilityKind.RELATES);
        return sources.identity(table, annotations.columns(AnnotationKind.COLUMN));
    }

    /** Keeps the order, but lets no type hide a later one whose conditions include all of its own. */
    private Map<TypeId, List<String>> inOrderOfPrecedence(Map<TypeId, List<String>> types) {
        List<Map.Entry<TypeId, List<String>>> ordered = new ArrayList<>();
        for (Map.Entry<TypeId, List<String>> type : types.entrySet()) {
            int place = 0;
            while (place < ordered.size()
                    && !type.getValue().containsAll(ordered.get(place).getValue())) {
                place++;
            }
            if (place < ordered.size() && ordered.get(place).getValue().containsAll(type.getValue())) {
                throw Sources.invalid(
                                "'%s' and '%s' would have the same rows.",
                                schema.label(ordered.get(place).getKey()), schema.label(type.getKey()))
                        .withHint("Give a subtype a @where that picks its rows.");
            }
            ordered.add(place, type);
        }
        Map<TypeId, List<String>> result = new LinkedHashMap<>();
        ordered.forEach(type -> result.put(type.getKey(), List.copyOf(type.getValue())));
        return result;
    }

    /** A column that is missing is left to the ownership that names it, so that the others still work. */
    private Set<Column> used(SqlTable table, List<Column> identity, Set<TypeId> types) {
        Set<Column> used = new LinkedHashSet<>(identity);
        for (TypeId type : types) {
            schema.relates().concreteTargets(type).forEach(role -> used.addAll(roleColumns(table, type, role)));
            schema.owns().declarations(type).stream()
                    .map(Capability::annotations)
                    .filter(annotations -> !Sources.namesSource(annotations))
                    .flatMap(annotations -> annotations.columns(AnnotationKind.COLUMN).stream())
                    .flatMap(written -> sources.find(table, written).stream())
                    .filter(column -> column.type() != null)
                    .forEach(column -> used.add(Tables.column(column)));
        }
        return used;
    }
}
