package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn.Part;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The branch of a type's table that reads one {@link Extent}, a stored table that holds instances of the type. */
final class InstanceBranch implements UnionBranch {
    private final LayoutSql layoutSql;
    private final BridgeTable table;
    private final TypeId type;
    private final Extent extent;
    private final List<TypeId> types;
    private final String alias;
    private final List<String> filters;

    InstanceBranch(LayoutSql layoutSql, BridgeTable table, TypeId type, Extent extent) {
        this.layoutSql = layoutSql;
        this.table = table;
        this.type = type;
        this.extent = extent;
        this.types = layoutSql.concrete(type).stream()
                .filter(extent.types()::contains)
                .toList();
        this.alias = layoutSql.newAlias();
        this.filters = layoutSql.belongs(alias, extent, types);
    }

    @Override
    public Optional<SqlTerm> find(int index) {
        BridgeColumn.Content content = table.columns().get(index).content();
        if (content instanceof BridgeColumn.KeyColumn key) {
            ColumnType stored = key.column().type();
            return Optional.of(
                    layoutSql.value(layoutSql.column(alias, key.column()), stored, ValueCodec.valueType(stored)));
        } else if (!(content instanceof Part)) {
            List<SqlTerm> terms = fragments(index).stream()
                    .map(fragment -> isInRow(fragment) ? inRow(fragment) : lookUp(fragment))
                    .toList();
            return terms.isEmpty() ? Optional.empty() : Optional.of(SqlTerm.coalesce(terms));
        }
        return Optional.of(
                content == Part.IID
                        ? layoutSql.term(alias, extent.instance())
                        : SqlTerm.encoded(layoutSql.tag(alias, extent.instance()), layoutSql.labels(type)));
    }

    /** The fragments that a column's values come from. */
    private List<Fragment> fragments(int index) {
        BridgeColumn.Content content = table.columns().get(index).content();
        if (content instanceof BridgeColumn.ToOne toOne) {
            return toOne.fragments();
        }
        return content instanceof BridgeColumn.Member member ? layoutSql.fragments(types, member.type()) : List.of();
    }

    /** Whether a fragment's columns are in the extent's own rows, so that reading them needs no join. */
    private boolean isInRow(Fragment fragment) {
        return fragment.table().equals(extent.table())
                && fragment.holder().columns().equals(extent.instance().columns());
    }

    private SqlTerm inRow(Fragment fragment) {
        List<String> conditions = conditions(fragment);
        SqlTerm value = layoutSql.member(alias, fragment);
        return conditions.isEmpty()
                ? value
                : value.map(column -> "CASE WHEN " + String.join(" AND ", conditions) + " THEN " + column + " END");
    }

    /** The conditions under which the row's columns hold a member of the instance. */
    private List<String> conditions(Fragment fragment) {
        List<String> conditions = new ArrayList<>();
        if (fragment.member().columns().size() > 1) {
            // A reference with a null in any column is null.
            conditions.addAll(layoutSql.present(alias, fragment.member()));
            conditions.removeAll(filters);
        }
        // In Tufa's tables a column is null for the types that lack it. In a mapped table it may not be.
        if (!extent.instance().shape().equals(IdentityShape.NATIVE)) {
            layoutSql
                    .within(alias, extent.instance(), Set.copyOf(types), fragment.holderTypes())
                    .ifPresent(conditions::add);
        }
        layoutSql.playerExists(alias, fragment).ifPresent(conditions::add);
        return conditions;
    }

    /**
     * Reads a single-valued member from a side table. It takes the least value, since there can be several before the
     * commit checks cardinalities, or in a mapped table.
     */
    private SqlTerm lookUp(Fragment fragment) {
        String side = layoutSql.newAlias();
        List<String> conditions = new ArrayList<>(layoutSql.present(side, fragment.member()));
        conditions.addAll(layoutSql.present(side, fragment.holder()));
        conditions.add(layoutSql.term(side, fragment.holder()).equalTo(layoutSql.term(alias, extent.instance())));
        layoutSql.playerExists(side, fragment).ifPresent(conditions::add);
        SqlTerm value = layoutSql.member(side, fragment);
        String rest = " FROM " + layoutSql.source(fragment.table(), side) + LayoutSql.where(conditions) + " ORDER BY "
                + String.join(", ", value.stored()) + " FETCH FIRST 1 ROW ONLY)";
        return value.map(column -> "(SELECT " + column + rest);
    }

    @Override
    public Table table() {
        return extent.table();
    }

    @Override
    public Optional<Place> place(int index) {
        BridgeColumn.Content content = table.columns().get(index).content();
        if (content instanceof BridgeColumn.KeyColumn key) {
            IdentityShape shape =
                    new IdentityShape.OfValue(ValueCodec.valueType(key.column().type()));
            return Optional.of(new Place(shape, List.of(key.column()), new Tag.Unknown(), true));
        } else if (content == Part.IID) {
            return Optional.of(extent.instance());
        }
        List<Fragment> fragments = fragments(index);
        return fragments.size() == 1
                        && isInRow(fragments.get(0))
                        && conditions(fragments.get(0)).isEmpty()
                ? Optional.of(fragments.get(0).member())
                : Optional.empty();
    }

    @Override
    public boolean mayRepeat() {
        return extent.instance().shape() instanceof IdentityShape.Key
                && !extent.table().isKey(extent.instance().columns());
    }

    @Override
    public boolean varies(int index) {
        return place(index)
                .filter(place -> extent.instance().columns().containsAll(place.columns()))
                .isEmpty();
    }

    @Override
    public boolean isPlain() {
        // A to-one relation does not count: most queries do not use its column, and would pay for a subquery.
        for (BridgeColumn column : table.columns()) {
            if (column.content() instanceof BridgeColumn.Member member
                    && !layoutSql.fragments(types, member.type()).stream()
                            .allMatch(fragment ->
                                    isInRow(fragment) && fragment.member().exists())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String source() {
        return layoutSql.source(extent.table(), alias);
    }

    @Override
    public List<String> filters() {
        return filters;
    }
}
