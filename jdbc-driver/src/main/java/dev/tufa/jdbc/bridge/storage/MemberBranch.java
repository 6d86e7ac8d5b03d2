package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn.Part;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.Term;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rows of an {@code OWNER__NAME} table that one fragment holds. */
final class MemberBranch implements Branch {
    private final Places places;
    private final BridgeTable table;
    private final BridgeTable.Members origin;
    private final Fragment fragment;
    private final String alias;
    private final List<String> filters = new ArrayList<>();

    MemberBranch(Places places, BridgeTable table, BridgeTable.Members origin, Fragment fragment) {
        this.places = places;
        this.table = table;
        this.origin = origin;
        this.fragment = fragment;
        this.alias = places.newAlias();
        filters.addAll(places.present(alias, fragment.owner()));
        filters.addAll(places.present(alias, fragment.value()));
        places.within(alias, fragment.owner(), fragment.ownerTypes(), places.concrete(origin.type()))
                .ifPresent(filters::add);
        places.playerExists(alias, fragment).ifPresent(filters::add);
    }

    @Override
    public Optional<Term> find(int index) {
        BridgeColumn.Content content = table.columns().get(index).content();
        if (content == Part.POSITION) {
            return Optional.ofNullable(fragment.position()).map(position -> Term.of(places.column(alias, position)));
        } else if (content == Part.TYPE) {
            String owner = places.column(alias, fragment.owner().columns().get(0));
            return Optional.of(
                    Term.encoded(Places.whenPresent(owner, fragment.member()), places.labels(origin.member())));
        }
        return Optional.of(places.term(alias, content == Part.IID ? fragment.owner() : fragment.value()));
    }

    @Override
    public boolean isIndexed(int index) {
        return table.columns().get(index).content() instanceof BridgeColumn.Member && fragment.isIndexed();
    }

    @Override
    public boolean isPlain() {
        return true;
    }

    @Override
    public String source() {
        return places.source(fragment.table(), alias);
    }

    @Override
    public List<String> filters() {

        return filters;
    }

    /** Whether two rows can state one fact, as they can in a user's table without a key. */
    boolean mayRepeat() {
        Set<Column> columns = new HashSet<>(fragment.owner().columns());
        columns.addAll(fragment.value().columns());
        boolean mapped =
                fragment.value().columns().stream().anyMatch(column -> column.type() instanceof ColumnType.Mapped);
        return mapped
                && fragment.position() == null
                && fragment.table().keys().stream().noneMatch(columns::containsAll);
    }
}
