package dev.tufa.mapping.existing;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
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
            if (schema.kind(type).isObject()
                    && Sources.namesSource(schema.definition(type).annotations())) {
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

        ValueType valueType = valueType(attribute);
        boolean sideTable = Sources.namesSource(annotations);
        if (!sideTable) {
            Sources.requireNoSideTable(annotations, CapabilityKind.OWNS);
        }
        SqlTable source = sideTable ? sources.source(annotations) : rows.table();
        SqlColumn value = sources.value(source, annotations, valueType);
        boolean ordered = schema.owns().isOrdered(owner, attribute);
        if (ordered && sideTable == (value.element() != null)) {
            throw Sources.invalid(
                            "It is a list, and only an array in the owner's row, or a side table's rows, have an order.")
                    .withHint("Leave out the [], and allow several values with @card(0..).");
        }
        List<Annotation> constraints = schema.owns().governing(owner, attribute).stream()
                .flatMap(declaration -> declaration.annotations().valueConstraints().stream())
                .toList();
        return new Ownership(
                source, value, valueType, sideTable ? side(rows, source, annotations, ordered) : null, constraints);
    }

    private ValueType valueType(TypeId attribute) {
        if (schema.isAbstract(attribute)) {
            throw Sources.invalid("The attribute type is abstract, so no column can hold its instances.");
        }
        return schema.valueType(attribute).orElseThrow(() -> Sources.invalid("The attribute type has no value type."));
    }

    /** The values that an attribute type's own table lists, which need no owner. */
    List<Extent> listedValues(TypeId attribute) {
        Annotations annotations = schema.annotations(attribute);
        if (!schema.isIndependent(attribute) || !Sources.namesSource(annotations)) {
            throw Sources.invalid("Only an @independent attribute type can have a table, which @table or @query names.")
                    .withHint("Put the @column of an owned attribute on its 'owns'.");
        }
        SqlTable source = sources.source(annotations);
        ValueType valueType = valueType(attribute);
        SqlColumn column = sources.value(source, annotations, valueType);
        if (column.element() != null) {
            throw Sources.invalid("The %s is an array.", sources.describe(source, column));
        }
        Column value = Tables.column(column);
        sources.checkReadable(source, List.of(value));
        return List.of(new Extent(
                table(source, Set.of(value), List.of(), Map.of()),
                values(attribute, valueType, value),
                Set.of(attribute)));
    }

    private static Place values(TypeId attribute, ValueType valueType, Column value) {
        return new Place(new IdentityShape.OfValue(valueType), List.of(value), new Tag.Fixed(attribute), true);
    }

    private Ownership.Side side(Hierarchy owner, SqlTable source, Annotations annotations, boolean ordered) {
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
                isShared(source, annotations),
                sources.position(source, annotations, ordered));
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
                : sideTable(rows, ownership.table(), ownership.side(), List.of(value));
        Place values = values(attribute, ownership.valueType(), value);
        Column position = ListTables.position(ownership.table());
        return List.of(new Fragment(
                ownership.column().element() == null
                        ? holder.table()
                        : ListTables.ofArray(sources.catalog(), holder, value, position),
                holder.place(),
                rows.directTypes(),
                attribute,
                values,
                schema.owns().isOrdered(owner, attribute) ? position : null));
    }

    /** @param member the columns of the value or the player */
    private Reference sideTable(Hierarchy owner, SqlTable source, Ownership.Side side, List<Column> member) {
        List<Column> columns = side.owner().columns();
        Set<Column> used = new LinkedHashSet<>(columns);
        used.addAll(member);
        sources.checkReadable(source, used);
        Table table;
        if (side.position() == null) {
            table = table(source, used, side.filter(), Map.of());
        } else {
            table = ListTables.ofSide(source, side, side.position(), member);
            used.add(ListTables.position(source));
        }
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
        requireWritableMembers(type);
        Map<TypeId, Ownership> attributes = new LinkedHashMap<>();
        for (TypeId attribute : schema.owns().concreteTargets(type)) {
            if (schema.isMapped(type, attribute)) {
                attributes.put(attribute, ownership(rows, type, attribute));
            }
        }
        Map<TypeId, Map<TypeId, RowLink>> roles = new LinkedHashMap<>();
        TypeId hostRole = null;
        for (TypeId role : schema.relates().concreteTargets(type)) {
            Map<TypeId, RowLink> links = players(rows, type, role).links();
            for (RowLink link : links.values()) {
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

    private void requireWritableMembers(TypeId type) {
        Stream<Capability> roles = schema.relates().concreteTargets(type).stream()
                .map(role -> hierarchyReader.roleMapping(type, role))
                .filter(relates -> Sources.namesSource(relates.annotations()));
        Stream<Capability> attributes = schema.owns().concreteTargets(type).stream()
                .filter(attribute -> schema.isMapped(type, attribute))
                .map(attribute -> declaration(type, attribute))
                .filter(owns -> owns.annotations().has(AnnotationKind.POSITION)
                        || owns.annotations().has(AnnotationKind.ENCODED));
        Stream.concat(roles, attributes).findFirst().ifPresent(member -> {
            throw Sources.invalid(
                            "It is @writable, and Tufa cannot write '%s'.", SchemaPrinter.describe(schema, member))
                    .withHint("A role's side table, a @position and an @encoded column are only read.");
        });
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
        RolePlayers players = players(rows, relation, role);
        SqlTable source = players.table();
        Ownership.Side side = players.side();
        Reference holder = side == null
                ? new Reference(tableOf(rows), rows.place())
                : sideTable(rows, source, side, players.columns());
        Column position = side == null || side.position() == null ? null : ListTables.position(source);
        List<Column> kept = new ArrayList<>(holder.place().columns());
        kept.addAll(holder.place().required());
        Stream.ofNullable(side == null ? rows.tagColumn().orElse(null) : position)
                .forEach(kept::add);
        List<Fragment> links = new ArrayList<>();
        for (Hierarchy player : players.candidates()) {
            boolean vouched = claims.finds(
                    source,
                    side == null ? rows.filter() : side.filter(),
                    RowLink.of(source, players.columns(), player));
            Reference.follow(source, holder.table(), players.columns(), kept, player, vouched)
                    .ifPresent(found -> links.add(new Fragment(
                            found.table(), holder.place(), rows.directTypes(), role, found.place(), position)));
        }
        if (links.isEmpty() && !players.candidates().isEmpty()) {
            throw misfit(source, players.columns(), players.candidates().get(0));
        }
        return List.copyOf(links);
    }

    Capability roleMapping(TypeId relation, TypeId role) {
        return hierarchyReader.roleMapping(relation, role);
    }

    RolePlayers players(Hierarchy rows, TypeId relation, TypeId role) {
        Annotations annotations = roleMapping(relation, role).annotations();
        boolean sideTable = Sources.namesSource(annotations);
        SqlTable source = sideTable ? sources.source(annotations) : rows.table();
        List<Column> columns = sources.identity(source, annotations.columns(AnnotationKind.COLUMN));
        return new RolePlayers(
                source,
                columns,
                sideTable
                        ? side(
                                rows,
                                source,
                                annotations,
                                schema.declarationOf(role).ordered())
                        : null,
                candidates(source, role, columns));
    }

    /** The hierarchies whose instances the role's columns name: those that a foreign key leads to, or else all. */
    private List<Hierarchy> candidates(SqlTable source, TypeId role, List<Column> columns) {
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
                .filter(player -> Reference.foreignKey(source, columns, player).isPresent())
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
