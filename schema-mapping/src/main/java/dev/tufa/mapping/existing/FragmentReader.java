package dev.tufa.mapping.existing;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
    private final List<Claim> claimed = new ArrayList<>();
    private final Claims claims;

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
        validHierarchies()
                .filter(rows -> schema.isTrusted(rows.root()))
                .forEach(rows -> claimed.addAll(ClaimReader.read(schema, this, rows)));
        this.claims = new Claims(claimed, claimed.isEmpty() ? Set.of() : writtenTables());
        validHierarchies()
                .collect(Collectors.groupingBy(rows -> List.of(rows.table().source(), rows.filter())))
                .values()
                .forEach(this::share);
    }

    private Stream<Hierarchy> validHierarchies() {
        return hierarchies.values().stream().flatMap(outcome -> Stream.ofNullable(outcome.value()));
    }

    /** What the {@code @trusted} types vouch for. */
    List<Claim> claimed() {
        return claimed;
    }

    private Set<Table.Source> writtenTables() {
        Set<Table.Source> written = new HashSet<>();
        validHierarchies()
                .forEach(rows -> rows.types().keySet().stream()
                        .filter(schema::isWritable)
                        .forEach(type -> {
                            written.add(rows.table().source());
                            schema.owns().concreteTargets(type).stream()
                                    .filter(attribute -> schema.isMapped(type, attribute))
                                    .flatMap(attribute ->
                                            Stream.ofNullable(Outcome.of("", () -> ownership(rows, type, attribute))
                                                    .value()))
                                    .forEach(owned -> written.add(owned.table().source()));
                        }));
        return written;
    }

    /** Hierarchies on the same rows get one table, so that the compiler sees a join between them as a self-join. */
    private void share(List<Hierarchy> group) {
        Set<Column> used = new LinkedHashSet<>();
        Map<Column, String> tags = new LinkedHashMap<>();
        for (Hierarchy rows : group) {
            used.addAll(rows.used());
            rows.tagColumn().ifPresent(column -> tags.put(column, rows.cases().expression()));
        }
        Table table = table(group.get(0).table(), used, group.get(0).filter(), tags);
        group.forEach(rows -> tables.put(rows.root(), table));
    }

    private Table table(SqlTable source, Set<Column> used, List<String> filter, Map<Column, String> computed) {
        return claims.addTo(Tables.of(source, used, filter, computed), source, filter);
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

    /** The nearest {@code owns} that maps an attribute type. */
    Capability declaration(TypeId owner, TypeId attribute) {
        return schema.owns().declarations(owner).stream()
                .filter(found ->
                        found.target().equals(attribute) && found.annotations().hasMapping())
                .reduce((outer, nearer) -> nearer)
                .orElseThrow();
    }

    Ownership ownership(Hierarchy rows, TypeId owner, TypeId attribute) {
        Annotations annotations = declaration(owner, attribute).annotations();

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
        SqlColumn value = sources.value(source, annotations.columns(AnnotationKind.COLUMN), valueType);
        if (schema.owns().isOrdered(owner, attribute) && (value.element() == null || sideTable)) {
            throw Sources.invalid("It is a list, and only an array in the owner's row has an order.")
                    .withHint("Leave out the [], and allow several values with @card(0..).");
        }
        List<Annotation> constraints = schema.owns().governing(owner, attribute).stream()
                .flatMap(declaration -> declaration.annotations().valueConstraints().stream())
                .toList();
        return new Ownership(source, value, valueType, sideTable ? side(rows, source, annotations) : null, constraints);
    }

    private Ownership.Side side(Hierarchy owner, SqlTable source, Annotations annotations) {
        List<String> written = annotations.columns(AnnotationKind.ID);
        if (written.isEmpty()) {
            List<ForeignKey> keys = source.foreignKeys().stream()
                    .filter(key -> key.target().equals(owner.table().source()))
                    .toList();
            written = sources.written(keys.size() == 1 ? keys.get(0).columns() : Tables.names(owner.identity()));
        }
        return new Ownership.Side(
                RowLink.of(source, sources.identity(source, written), owner),
                sources.condition(source, annotations).stream().toList(),
                hierarchies.values().stream()
                        .anyMatch(other -> other.value() != null
                                && other.value().table().source().equals(source.source())),
                isShared(source, annotations));
    }

    private boolean isShared(SqlTable side, Annotations annotations) {
        return schema.types().stream()
                .flatMap(type -> schema.owns().declared(type).stream())
                .map(Capability::annotations)
                .filter(other -> other.has(AnnotationKind.TABLE)
                        && other.text(AnnotationKind.WHERE).equals(annotations.text(AnnotationKind.WHERE))
                        && !other.columns(AnnotationKind.COLUMN).equals(annotations.columns(AnnotationKind.COLUMN)))
                .anyMatch(other -> side.source()
                        .equals(Outcome.of("", () -> sources.source(other).source())
                                .value()));
    }

    List<Fragment> ownerships(Hierarchy rows, TypeId owner, TypeId attribute) {
        Ownership ownership = ownership(rows, owner, attribute);
        Column value = ownership.value();
        Reference holder = ownership.side() == null
                ? new Reference(tableOf(rows), rows.place())
                : sideTable(rows, ownership.table(), ownership.side(), value);
        Place values = new Place(
                new IdentityShape.OfValue(ownership.valueType()), List.of(value), new Tag.Fixed(attribute), true);
        if (ownership.column().element() == null) {
            return List.of(new Fragment(holder.table(), holder.place(), rows.directTypes(), attribute, values, null));
        }
        Column position = new Column(
                Tables.freeName(ownership.table(), "tufa_position"),
                new ColumnType.Native(ValueType.Primitive.INTEGER),
                false);
        return List.of(new Fragment(
                elements(holder, value, position),
                holder.place(),
                rows.directTypes(),
                attribute,
                values,
                schema.owns().isOrdered(owner, attribute) ? position : null));
    }

    /** The holder's table with a row for each element of an array. */
    private Table elements(Reference holder, Column array, Column position) {
        List<Column> kept = new ArrayList<>(holder.place().columns());
        holder.place().required().stream()
                .filter(column -> !kept.contains(column))
                .forEach(kept::add);
        if (holder.place().tag() instanceof Tag.InColumn tag) {
            kept.add(tag.column());
        }
        String others = Tables.list("here.", kept);
        kept.add(array);
        String from = holder.table().sourceFor(kept).fromItem() + " AS here";
        kept.add(position);
        List<Column> key = new ArrayList<>(holder.place().columns());
        key.add(position);
        return new Table(
                new Table.Query(sources.catalog()
                        .elements(from, others, Identifiers.quote(array.name()), Identifiers.quote(position.name()))),
                kept,
                holder.table().isKey(holder.place().columns()) ? List.of(key) : List.of(),
                holder.table().indexed().stream()
                        .filter(holder.place().columns()::contains)
                        .collect(Collectors.toSet()));
    }

    private Reference sideTable(Hierarchy owner, SqlTable source, Ownership.Side side, Column value) {
        List<Column> columns = side.owner().columns();
        Set<Column> used = new LinkedHashSet<>(columns);
        used.add(value);
        sources.checkReadable(source, used);
        Table table = table(source, used, side.filter(), Map.of());
        return Reference.follow(
                        source,
                        table,
                        columns,
                        List.copyOf(used),
                        owner,
                        claims.finds(source, side.filter(), side.owner()))
                .orElseThrow(() -> misfit(source, columns, owner));
    }

    /** How a {@code @writable} type is stored. Whatever does not fit its table is a fault of the fragments too. */
    WritableType writable(Hierarchy rows, TypeId type) {
        requireBaseTable(rows.table());
        Map<TypeId, Ownership> attributes = new LinkedHashMap<>();
        for (TypeId attribute : schema.owns().concreteTargets(type)) {
            if (schema.isMapped(type, attribute)) {
                attributes.put(attribute, ownership(rows, type, attribute));
            }
        }
        Map<TypeId, Map<TypeId, RowLink>> roles = new LinkedHashMap<>();
        TypeId hostRole = null;
        for (TypeId role : schema.relates().concreteTargets(type)) {
            List<Column> columns = hierarchyReader.roleColumns(rows.table(), type, role);
            Map<TypeId, RowLink> links = new LinkedHashMap<>();
            for (Hierarchy player : players(rows, role, columns)) {
                RowLink link = RowLink.of(rows.table(), columns, player);
                if (ColumnFit.agree(columns, player.identity())
                        || Reference.foreignKey(rows.table(), columns, player).isPresent()) {
                    links.put(player.root(), link);
                }
                if (hostRole == null
                        && link.target().equals(rows.table().source())
                        && link.columns().equals(link.targetColumns())) {
                    hostRole = role;
                }
            }
            roles.put(role, links);
        }
        List<String> conditions = new ArrayList<>(rows.filter());
        conditions.addAll(rows.types().getOrDefault(type, List.of()));
        Set<String> shared = validHierarchies()
                .filter(other -> !other.root().equals(rows.root())
                        && other.table().source().equals(rows.table().source()))
                .flatMap(other -> Tables.names(other.used()).stream())
                .collect(Collectors.toSet());
        return new WritableType(
                type,
                rows.table(),
                rows.identity(),
                Tables.constants(rows.table(), conditions),
                !conditions.isEmpty() || rows.types().size() > 1,
                attributes,
                roles,
                hostRole,
                shared);
    }

    private void requireBaseTable(SqlTable table) {
        if (!table.isBaseTable()) {
            throw Sources.invalid(
                            "It is @writable, and Tufa writes only to base tables, which %s is not.",
                            sources.describe(table))
                    .withHint("Map the table behind it, or leave out @writable.");
        }
    }

    List<Fragment> links(Hierarchy rows, TypeId relation, TypeId role) {
        List<Column> columns = hierarchyReader.roleColumns(rows.table(), relation, role);
        List<Column> kept = new ArrayList<>(rows.identity());
        kept.addAll(rows.required());
        rows.tagColumn().ifPresent(kept::add);
        List<Hierarchy> players = players(rows, role, columns);
        List<Fragment> links = players.stream()
                .flatMap(player -> Reference.follow(
                        rows.table(),
                        tableOf(rows),
                        columns,
                        kept,
                        player,
                        claims.finds(rows.table(), rows.filter(), RowLink.of(rows.table(), columns, player)))
                        .stream())
                .map(player ->
                        new Fragment(player.table(), rows.place(), rows.directTypes(), role, player.place(), null))
                .toList();
        if (links.isEmpty() && !players.isEmpty()) {
            throw misfit(rows.table(), columns, players.get(0));
        }
        return links;
    }

    /** How a role's columns name the rows of each hierarchy that they can name. */
    List<RowLink> playerLinks(Hierarchy rows, TypeId relation, TypeId role) {
        List<Column> columns = hierarchyReader.roleColumns(rows.table(), relation, role);
        return players(rows, role, columns).stream()
                .filter(player -> ColumnFit.agree(columns, player.identity())
                        || Reference.foreignKey(rows.table(), columns, player).isPresent())
                .map(player -> RowLink.of(rows.table(), columns, player))
                .distinct()
                .toList();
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
