package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn.Part;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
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
        if (content instanceof BridgeColumn.Member member) {
            List<SqlTerm> terms = layoutSql.fragments(types, member.type()).stream()
                    .map(fragment -> isInRow(fragment) ? inRow(fragment) : lookUp(fragment))
                    .toList();
            return terms.isEmpty() ? Optional.empty() : Optional.of(SqlTerm.coalesce(terms));
        }
        return Optional.of(
                content == Part.IID
                        ? layoutSql.term(alias, extent.instance())
                        : SqlTerm.encoded(layoutSql.tag(alias, extent.instance()), layoutSql.labels(type)));
    }

    /** Whether a fragment's columns are in the extent's own rows, so that reading them needs no join. */
    private boolean isInRow(Fragment fragment) {
        return fragment.table().equals(extent.table())
                && fragment.holder().columns().equals(extent.instance().columns());
    }

    private SqlTerm inRow(Fragment fragment) {
        List<String> conditions = new ArrayList<>();
        // In Tufa's tables a column is null for the types that lack it. In a mapped table it may not be.
        if (!extent.instance().shape().equals(IdentityShape.NATIVE)) {
            layoutSql
                    .within(alias, extent.instance(), Set.copyOf(types), fragment.holderTypes())
                    .ifPresent(conditions::add);
        }
        layoutSql.playerExists(alias, fragment).ifPresent(conditions::add);
        SqlTerm value = layoutSql.member(alias, fragment);
        return conditions.isEmpty()
                ? value
                : value.map(column -> "CASE WHEN " + String.join(" AND ", conditions) + " THEN " + column + " END");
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
    public boolean isIndexed(int index) {
        if (!(table.columns().get(index).content() instanceof BridgeColumn.Member member)) {
            return false;
        }
        List<Fragment> fragments = layoutSql.fragments(types, member.type());
        return fragments.size() == 1 && isInRow(fragments.get(0)) && LayoutSql.isIndexed(fragments.get(0));
    }

    @Override
    public boolean isPlain() {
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
