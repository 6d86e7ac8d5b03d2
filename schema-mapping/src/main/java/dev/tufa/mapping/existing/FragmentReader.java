package dev.tufa.mapping.existing;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the layout fragments of mapped hierarchies. */
final class FragmentReader {
    private final Schema schema;
    private final Sources sources;
    private final HierarchyReader hierarchyReader;
    private final Map<TypeId, Outcome<Hierarchy>> hierarchies = new TreeMap<>();
    private final Map<TypeId, Table> tables = new HashMap<>();

    /** @param check may refuse a hierarchy that its annotations alone would allow */
    FragmentReader(Schema schema, Sources sources, UnaryOperator<Hierarchy> check) {
        this.schema = schema;
        this.sources = sources;
        this.hierarchyReader = new HierarchyReader(schema, sources);
        for (TypeId type : schema.types()) {
            if (Sources.namesSource(schema.definition(type).annotations())) {
                hierarchies.put(type, Outcome.of(schema.label(type), () -> check.apply(hierarchyReader.read(type))));
            }
        }
        hierarchies.values().stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.value()))
                .collect(Collectors.groupingBy(rows -> List.of(rows.table().source(), rows.filter())))
                .values()
                .forEach(this::share);
    }

    /** Hierarchies on the same rows get one table, so that the compiler sees a join between them as a self-join. */
    private void share(List<Hierarchy> group) {
        Set<Column> used = new LinkedHashSet<>();
        Map<Column, String> tags = new LinkedHashMap<>();
        for (Hierarchy rows : group) {
            used.addAll(rows.used());
            rows.tagColumn().ifPresent(column -> tags.put(column, rows.cases().expression()));
        }
        Table table = Tables.of(group.get(0).table(), used, group.get(0).filter(), tags);
        group.forEach(rows -> tables.put(rows.root(), table));
    }

    Outcome<Hierarchy> rowsOf(TypeId mappedType) {
        return Objects.requireNonNull(hierarchies.get(HierarchyReader.rootOf(schema, mappedType)));
    }

    private Table tableOf(Hierarchy rows) {
        return Objects.requireNonNull(tables.get(rows.root()));
    }

    List<Extent> extents(Hierarchy rows, TypeId type) {
        return schema.isAbstract(type)
                ? List.of()
                : List.of(new Extent(tableOf(rows), rows.place(), rows.directTypes()));
    }

    List<Fragment> ownerships(Hierarchy rows, TypeId owner, TypeId attribute) {
        Capability owns = schema.owns().declarations(owner).stream()
                .filter(found ->
                        found.target().equals(attribute) && found.annotations().hasMapping())
                .reduce((outer, nearer) -> nearer)
                .orElseThrow();
        Annotations annotations = owns.annotations();
        if (schema.owns().isOrdered(owner, attribute)) {
            throw Sources.invalid("It is a list, and rows have no order.")
                    .withHint("Leave out the [], and allow several values with @card(0..).");
        }
        if (schema.isAbstract(attribute)) {
            throw Sources.invalid("The attribute type is abstract, so no column can hold its instances.");
        }
        ValueType valueType =
                schema.valueType(attribute).orElseThrow(() -> Sources.invalid("The attribute type has no value type."));
        boolean sideTable = Sources.namesSource(annotations);
        if (!sideTable && (annotations.has(AnnotationKind.ID) || annotations.has(AnnotationKind.WHERE))) {
            throw Sources.invalid("On 'owns', @id and @where describe a side table.")
                    .withHint("Name it with @table or @query.");
        }
        SqlTable source = sideTable ? sources.source(annotations) : rows.table();
        Column value = sources.value(source, annotations.columns(AnnotationKind.COLUMN), valueType);
        Reference reference =
                sideTable ? sideTable(rows, source, annotations, value) : new Reference(tableOf(rows), rows.place());
        Place values = new Place(new IdentityShape.OfValue(valueType), List.of(value), new Tag.Fixed(attribute), true);
        return List.of(new Fragment(reference.table(), reference.place(), rows.directTypes(), attribute, values, null));
    }

    private Reference sideTable(Hierarchy owner, SqlTable source, Annotations annotations, Column value) {
        List<String> written = annotations.columns(AnnotationKind.ID);
        if (written.isEmpty()) {
            List<ForeignKey> keys = source.foreignKeys().stream()
                    .filter(key -> key.target().equals(owner.table().source()))
                    .toList();
            written = sources.written(keys.size() == 1 ? keys.get(0).columns() : Tables.names(owner.identity()));
        }
        List<Column> columns = sources.identity(source, written);
        Set<Column> used = new LinkedHashSet<>(columns);
        used.add(value);
        sources.checkReadable(source, used);
        Table table = Tables.of(
                source, used, sources.condition(source, annotations).stream().toList(), Map.of());
        return Reference.follow(source, table, columns, List.copyOf(used), owner)
                .orElseThrow(() -> misfit(source, columns, owner));
    }

    List<Fragment> links(Hierarchy rows, TypeId role) {
        List<Column> columns = hierarchyReader.roleColumns(rows.table(), role);
        List<Column> kept = new ArrayList<>(rows.identity());
        kept.addAll(rows.required());
        rows.tagColumn().ifPresent(kept::add);
        List<Hierarchy> players = players(rows, role, columns);
        List<Fragment> links = players.stream()
                .flatMap(player -> Reference.follow(rows.table(), tableOf(rows), columns, kept, player).stream())
                .map(player ->
                        new Fragment(player.table(), rows.place(), rows.directTypes(), role, player.place(), null))
                .toList();
        if (links.isEmpty() && !players.isEmpty()) {
            throw misfit(rows.table(), columns, players.get(0));
        }
        return links;
    }

    /** The hierarchies whose instances the role's columns name: those that a foreign key leads to, or else all. */
    private List<Hierarchy> players(Hierarchy rows, TypeId role, List<Column> columns) {
        List<TypeId> types = schema.plays().holders(role).stream()
                .filter(type -> !schema.isAbstract(type) && schema.plays().isConcrete(type, role))
                .toList();
        List<Hierarchy> mapped = types.stream()
                .filter(schema::isMapped)
                .map(type -> rowsOf(type).get())
                .distinct()
                .toList();
        if (mapped.isEmpty() && !types.isEmpty()) {
            throw Sources.invalid(
                            "Its player '%s' is not mapped, so no column can name one.", schema.label(types.get(0)))
                    .withHint("Map the player with @table, or leave the relation unmapped.");
        }
        List<Hierarchy> declared = mapped.stream()
                .filter(player ->
                        Reference.foreignKey(rows.table(), columns, player).isPresent())
                .toList();
        return declared.isEmpty() ? mapped : declared;
    }

    private TufaException misfit(SqlTable source, List<Column> columns, Hierarchy target) {
        return Sources.invalid(
                        "The columns (%s) of %s cannot name a '%s', which is identified by (%s).",
                        describe(source, columns),
                        sources.describe(source),
                        schema.label(target.root()),
                        describe(target.table(), target.identity()))
                .withHint("Give as many columns as the identity has, in its order and of its types.");
    }

    private String describe(SqlTable table, List<Column> columns) {
        return columns.stream()
                .map(column -> sources.written(List.of(column.name())).get(0) + " "
                        + table.column(column.name()).orElseThrow().declaredType())
                .collect(Collectors.joining(", "));
    }
}
