package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn.Part;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.Term;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rows of a type's table that one extent holds. */
final class InstanceBranch implements Branch {
    private final Places places;
    private final BridgeTable table;
    private final TypeId type;
    private final Extent extent;
    private final List<TypeId> types;
    private final String alias;
    private final List<String> filters;

    InstanceBranch(Places places, BridgeTable table, TypeId type, Extent extent) {
        this.places = places;
        this.table = table;
        this.type = type;
        this.extent = extent;
        this.types =
                places.concrete(type).stream().filter(extent.types()::contains).toList();
        this.alias = places.newAlias();
        this.filters = places.belongs(alias, extent, types);
    }

    @Override
    public Optional<Term> find(int index) {
        BridgeColumn.Content content = table.columns().get(index).content();
        if (content instanceof BridgeColumn.Member member) {
            List<Term> terms = places.fragments(types, member.type()).stream()
                    .map(fragment -> fragment.liesIn(extent) ? inRow(fragment) : lookUp(fragment))
                    .toList();
            return terms.isEmpty() ? Optional.empty() : Optional.of(Term.coalesce(terms));
        }
        return Optional.of(
                content == Part.IID
                        ? places.term(alias, extent.instance())
                        : Term.encoded(places.tag(alias, extent.instance()), places.labels(type)));
    }

    private Term inRow(Fragment fragment) {
        List<String> conditions = new ArrayList<>();
        // Tufa leaves a column null in the rows of types that lack it. An existing table need not.
        if (!extent.instance().shape().equals(IdentityShape.NATIVE)) {
            places.within(alias, extent.instance(), Set.copyOf(types), fragment.ownerTypes())
                    .ifPresent(conditions::add);
        }
        places.playerExists(alias, fragment).ifPresent(conditions::add);
        Term value = places.term(alias, fragment.value());
        return conditions.isEmpty()
                ? value
                : value.map(column -> "CASE WHEN " + String.join(" AND ", conditions) + " THEN " + column + " END");
    }

    /** Takes the least value: there can be several until a commit checks, or in a user's side table. */
    private Term lookUp(Fragment fragment) {
        String side = places.newAlias();
        List<String> conditions = new ArrayList<>(places.present(side, fragment.value()));
        conditions.addAll(places.present(side, fragment.owner()));
        conditions.add(places.term(side, fragment.owner()).equalTo(places.term(alias, extent.instance())));
        places.playerExists(side, fragment).ifPresent(conditions::add);
        Term value = places.term(side, fragment.value());
        String rest = " FROM " + places.source(fragment.table(), side) + Places.where(conditions) + " ORDER BY "
                + String.join(", ", value.stored()) + " FETCH FIRST 1 ROW ONLY)";
        return value.map(column -> "(SELECT " + column + rest);
    }

    @Override
    public boolean isIndexed(int index) {
        if (!(table.columns().get(index).content() instanceof BridgeColumn.Member member)) {
            return false;
        }
        List<Fragment> fragments = places.fragments(types, member.type());
        return fragments.size() == 1
                && fragments.get(0).liesIn(extent)
                && fragments.get(0).isIndexed();
    }

    @Override
    public boolean isPlain() {
        for (BridgeColumn column : table.columns()) {
            if (column.content() instanceof BridgeColumn.Member member
                    && !places.fragments(types, member.type()).stream()
                            .allMatch(fragment ->
                                    fragment.liesIn(extent) && fragment.value().exists())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String source() {
        return places.source(extent.table(), alias);
    }

    @Override
    public List<String> filters() {
        return filters;
    }
}
