package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn.Part;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads one {@link Fragment} for an {@code OWNER__NAME} table, the table of a many-valued attribute or role. */
final class MemberBranch implements UnionBranch {
    private final LayoutSql layoutSql;
    private final BridgeTable table;
    private final BridgeTable.Members origin;
    private final Fragment fragment;
    private final String alias;
    private final List<String> filters = new ArrayList<>();

    MemberBranch(LayoutSql layoutSql, BridgeTable table, BridgeTable.Members origin, Fragment fragment) {
        this.layoutSql = layoutSql;
        this.table = table;
        this.origin = origin;
        this.fragment = fragment;
        this.alias = layoutSql.newAlias();
        filters.addAll(layoutSql.present(alias, fragment.holder()));
        filters.addAll(layoutSql.present(alias, fragment.member()));
        layoutSql
                .within(alias, fragment.holder(), fragment.holderTypes(), layoutSql.concrete(origin.type()))
                .ifPresent(filters::add);
        layoutSql.playerExists(alias, fragment).ifPresent(filters::add);
    }

    @Override
    public Optional<SqlTerm> find(int index) {
        BridgeColumn.Content content = table.columns().get(index).content();
        if (content == Part.POSITION) {
            return Optional.ofNullable(fragment.position())
                    .map(position -> SqlTerm.of(layoutSql.column(alias, position)));
        } else if (content == Part.TYPE) {
            String owner = layoutSql.column(alias, fragment.holder().columns().get(0));
            return Optional.of(SqlTerm.encoded(
                    LayoutSql.whenPresent(owner, fragment.target()), layoutSql.labels(origin.member())));
        }
        return Optional.of(
                content == Part.IID ? layoutSql.term(alias, fragment.holder()) : layoutSql.member(alias, fragment));
    }

    @Override
    public Table table() {
        return fragment.table();
    }

    @Override
    public Optional<Place> place(int index) {
        BridgeColumn.Content content = table.columns().get(index).content();
        return content instanceof BridgeColumn.Member
                ? Optional.of(fragment.member())
                : Optional.of(fragment.holder()).filter(holder -> content == Part.IID);
    }

    @Override
    public boolean isPlain() {
        return true;
    }

    @Override
    public String source() {
        return layoutSql.source(fragment.table(), alias);
    }

    @Override
    public List<String> filters() {

        return filters;
    }

    @Override
    public boolean mayRepeat() {
        Set<Column> columns = new HashSet<>(fragment.holder().columns());
        columns.addAll(fragment.position() == null ? fragment.member().columns() : List.of(fragment.position()));
        boolean mapped =
                fragment.member().columns().stream().anyMatch(column -> column.type() instanceof ColumnType.Mapped);
        return mapped && !fragment.table().isKey(columns);
    }

    @Override
    public boolean varies(int index) {
        return fragment.position() != null && table.columns().get(index).content() instanceof BridgeColumn.Member;
    }
}
