package dev.tufa.jdbc.bridge.storage;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the SQL that reads a {@link Layout}: column references, type tests and existence tests. One instance serves
 * one statement. It makes the table aliases, and records which columns are read under each.
 */
public final class LayoutSql {
    private final Schema schema;
    private final Layout layout;
    private final SqlFlavour flavour;
    private final Use use;

    private final Map<String, Set<Column>> used = new HashMap<>();
    private final Map<String, Table> sources = new HashMap<>();

    private int aliasCount;

    /** What the SQL is written for. */
    public enum Use {
        QUERY,
        /** A published view, whose expressions an index may have to hold, so that they must not fail on any row. */
        VIEW
    }

    public LayoutSql(TransactionContext context, SqlFlavour flavour) {
        this(context, flavour, Use.QUERY);
    }

    public LayoutSql(TransactionContext context, SqlFlavour flavour, Use use) {
        this.use = use;
        this.schema = context.schema();
        this.layout = context.layout();
        this.flavour = flavour;
    }

    /** The direct types that instances of {@code type} can have. */
    List<TypeId> concrete(TypeId type) {
        return schema.subtypes(type).stream()
                .filter(subtype -> !schema.isAbstract(subtype))
                .toList();
    }

    List<Extent> extents(Collection<TypeId> types) {
        return types.stream()
                .flatMap(type -> layout.extents(type).stream())
                .distinct()
                .toList();
    }

    /** The fragments that store an attribute type or a role, and its subtypes, for instances of some direct types. */
    List<Fragment> fragments(Collection<TypeId> holders, TypeId member) {
        boolean role = schema.kind(member) == Kind.ROLE;
        Set<Fragment> fragments = new LinkedHashSet<>();
        for (TypeId holder : holders) {
            for (TypeId target : (role ? schema.relates() : schema.owns()).concreteTargets(holder)) {
                if (schema.isSubtype(target, member) && (role || !schema.isAbstract(target))) {
                    fragments.addAll(layout.fragments(holder, target));
                }
            }
        }
        return List.copyOf(fragments);
    }

    /** A table alias that is unique in the statement. Names that the user wrote never reach the backend as aliases. */
    public String newAlias() {
        aliasCount++;
        return flavour().aliasPrefix() + aliasCount;
    }

    public SqlFlavour flavour() {
        return flavour;
    }

    StoredForm labels(TypeId type) {
        return StoredForm.Label.of(flavour, schema, schema.subtypes(type));
    }

    /** A table with its alias. Call {@link #column} first: the columns in use decide which source is read. */
    String source(Table table, String alias) {
        sources.put(alias, table);
        Table.Source source = table.sourceFor(used.getOrDefault(alias, Set.of()));
        if (source instanceof Table.Named named) {
            return named.fromItem() + " AS " + alias;
        }
        return "(" + ((Table.Query) source).sql() + "\n) AS " + alias;
    }

    String column(String alias, Column column) {
        used.computeIfAbsent(alias, unused -> new HashSet<>()).add(column);
        return alias + "." + flavour.quote(column.name());
    }

    /**
     * An item of {@code GROUP BY}, for a query whose {@code FROM} has been written. Some backends scan a table through
     * the index of any column that they group by, and then fetch the other columns by random access. A cast around the
     * column prevents that.
     */
    public String groupKey(String sql) {
        String alias = sql.substring(0, Math.max(sql.indexOf('.'), 0));
        Table table = sources.get(alias);
        if (table == null || !flavour.dialect().has(Capability.GROUPS_IN_INDEX_ORDER)) {
            return sql;
        }
        Set<Column> read = used.getOrDefault(alias, Set.of());
        return read.stream()
                .filter(column -> table.scattersBy(column, read))
                .filter(column -> sql.equals(column(alias, column)))
                .findFirst()
                .map(column -> "CAST(" + sql + " AS " + flavour.dialect().typeName(column.type()) + ")")
                .orElse(sql);
    }

    /** The iid of the instance, or the value of the attribute, that the columns of a {@link Place} hold. */
    SqlTerm member(String alias, Fragment fragment) {
        SqlTerm term = term(alias, fragment.member());
        Column column = fragment.member().columns().get(0);
        boolean byPrefix = layout.indexesPrefixes()
                && flavour.dialect().indexedPrefix("").isPresent()
                && column.type().equals(new ColumnType.Native(ValueType.Primitive.STRING))
                && fragment.table().indexed().contains(column)
                && !fragment.table().isKey(List.of(column));
        return byPrefix ? SqlTerm.encoded(term.sql(), new StoredForm.IndexedText(flavour.dialect())) : term;
    }

    SqlTerm term(String alias, Place place) {
        List<String> columns =
                place.columns().stream().map(column -> column(alias, column)).toList();
        if (place.shape() instanceof IdentityShape.OfValue value) {
            return value(columns.get(0), place.columns().get(0).type(), value.valueType());
        }
        return new SqlTerm(columns, iids(flavour, place.shape()));
    }

    /** The term for a stored column that holds values of a type. */
    SqlTerm value(String column, ColumnType stored, ValueType type) {
        SqlTerm term = StoredForm.MappedText.of(flavour, stored)
                .map(form -> SqlTerm.encoded(column, form))
                .orElseGet(() -> flavour.values().term(column, stored, type));
        return use == Use.VIEW && stored instanceof ColumnType.Native
                ? earliest(type)
                        .map(first -> SqlTerm.of(
                                "CASE WHEN %s < %s THEN '-infinity' ELSE %s END".formatted(column, first, term.sql())))
                        .orElse(term)
                : term;
    }

    /** The encoding of the earliest date or time that the backend's own type holds, if TypeQL has earlier ones. */
    private Optional<String> earliest(ValueType type) {
        return flavour.dialect()
                .vocabulary()
                .firstEpochDay()
                .map(LocalDate::ofEpochDay)
                .flatMap(day -> Stream.of(
                                Value.of(day), Value.of(day.atStartOfDay()), Value.of(day.atStartOfDay(ZoneOffset.UTC)))
                        .filter(first -> first.type().equals(type))
                        .findFirst())
                .map(first -> flavour.string(Encoding.encode(first).toString()));
    }

    /** The stored form of the iids of entities or relations that are identified in this way. */
    public static StoredForm iids(SqlFlavour flavour, IdentityShape identity) {
        return identity instanceof IdentityShape.Key key
                ? new StoredForm.MappedIid(flavour, key)
                : new StoredForm.NativeIid(flavour);
    }

    /** The numeric id of the direct type of the instance in a row. */
    String tag(String alias, Place place) {
        if (place.tag() instanceof Tag.InColumn tag) {
            return column(alias, tag.column());
        }
        String identity = column(alias, place.columns().get(0));
        return place.tag() instanceof Tag.Fixed fixed
                ? whenPresent(identity, fixed.type())
                : "(" + identity + " / " + NativeIds.STRIDE + ")";
    }

    /** A type's numeric id, or null if {@code column} is null, as it is in the null-extended rows of an outer join. */
    static String whenPresent(String column, TypeId type) {
        return "CASE WHEN " + column + " IS NOT NULL THEN " + type.value() + " END";
    }

    /** The {@code IS NOT NULL} conditions under which a row holds an instance or a value at a place. */
    List<String> present(String alias, Place place) {
        return Stream.concat(place.columns().stream(), place.required().stream())
                .distinct()
                .filter(Column::nullable)
                .map(column -> column(alias, column) + " IS NOT NULL")
                .toList();
    }

    /** The condition that the instance at a place exists and has a wanted type, or nothing if that always holds. */
    Optional<String> within(String alias, Place place, Set<TypeId> possible, Collection<TypeId> wanted) {
        List<TypeId> candidates = possible.stream()
                .filter(type -> !schema.isAbstract(type))
                .sorted()
                .toList();
        List<TypeId> kept = candidates.stream().filter(wanted::contains).toList();
        if (place.exists() && kept.size() == candidates.size()) {
            return Optional.empty();
        } else if (kept.isEmpty()) {
            return Optional.of("FALSE");
        } else if (place.exists() && place.tag() instanceof Tag.InId) {
            String id = column(alias, place.columns().get(0));
            return Optional.of(NativeIds.ranges(candidates, kept).stream()
                    .map(range -> id + " BETWEEN " + range.first() + " AND " + range.last())
                    .collect(Collectors.joining(" OR ", "(", ")")));
        } else if (place.exists() && place.tag() instanceof Tag.InColumn tag) {
            String numbers =
                    kept.stream().map(type -> Integer.toString(type.value())).collect(Collectors.joining(", "));
            return Optional.of(column(alias, tag.column()) + " IN (" + numbers + ")");
        }
        return Optional.of(exists(term(alias, place), kept));
    }

    /** The conditions under which a row of an extent is an instance of one of the wanted types. */
    List<String> belongs(String alias, Extent extent, Collection<TypeId> wanted) {
        List<String> conditions = new ArrayList<>(present(alias, extent.instance()));
        within(alias, extent.instance(), extent.types(), wanted).ifPresent(conditions::add);
        return conditions;
    }

    /** The condition that the role player that a row refers to exists, or nothing if that always holds. */
    Optional<String> playerExists(String alias, Fragment fragment) {
        Place player = fragment.member();
        if (player.exists()) {
            return Optional.empty();
        }
        List<TypeId> players = schema.plays().holders(fragment.target()).stream()
                .filter(type -> !schema.isAbstract(type) && layout.shape(type).equals(player.shape()))
                .toList();
        return Optional.of(exists(term(alias, player), players));
    }

    private String exists(SqlTerm instance, List<TypeId> types) {
        StringJoiner anywhere = new StringJoiner(" OR ", "(", ")").setEmptyValue("FALSE");
        for (Extent extent : extents(types)) {
            anywhere.add("EXISTS (SELECT 1" + matching(extent, newAlias(), types, iid -> iid.equalTo(instance)) + ")");
        }
        return anywhere.toString();
    }

    /** A scalar subquery that finds an instance by a condition on its iid, and gives the id of its direct type. */
    public String typeOfInstance(Set<TypeId> types, Function<SqlTerm, String> condition) {
        return lookUp(types, condition, this::tag, Primitive.INTEGER);
    }

    /** The same for one column of the instance's identity, natively encoded; null if its identity has another shape. */
    public String identityOfInstance(
            Set<TypeId> types, Function<SqlTerm, String> condition, IdentityShape identity, int part) {
        List<TypeId> matching = types.stream()
                .filter(type -> layout.shape(type).equals(identity))
                .toList();
        ColumnType stored =
                identity instanceof IdentityShape.Key key ? key.columns().get(part) : ColumnType.ID;
        return lookUp(
                matching,
                condition,
                (alias, place) ->
                        flavour.values().encoded(column(alias, place.columns().get(part)), stored),
                ValueCodec.valueType(stored));
    }

    private String lookUp(
            Collection<TypeId> types,
            Function<SqlTerm, String> condition,
            BiFunction<String, Place, String> item,
            ValueType type) {
        StringJoiner union = new StringJoiner(" UNION ", "(", ")")
                .setEmptyValue("CAST(NULL AS " + flavour.dialect().typeName(type) + ")");
        for (Extent extent :
                extents(types.stream().filter(each -> !schema.isAbstract(each)).toList())) {
            String alias = newAlias();
            union.add("SELECT " + item.apply(alias, extent.instance()) + matching(extent, alias, types, condition));
        }
        return union.toString();
    }

    private String matching(Extent extent, String alias, Collection<TypeId> types, Function<SqlTerm, String> iidTest) {
        List<String> conditions = new ArrayList<>(List.of(iidTest.apply(term(alias, extent.instance()))));
        conditions.addAll(belongs(alias, extent, types));
        return " FROM " + source(extent.table(), alias) + where(conditions);
    }

    /** A {@code WHERE} clause with a space before it, or nothing for no conditions. */
    public static String where(List<String> conditions) {
        return conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions);
    }
}
