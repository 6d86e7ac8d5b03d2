package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Link;
import dev.tufa.mapping.layout.Ownership;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A plan's layout, with a further fragment for each attribute type and role in the overflow. */
record SpilledLayout(StoragePlan plan, Set<TypeId> spilled) implements Layout {
    private static final Place HOLDER = Fragments.object(Carrier.NATIVE, List.of(Overflow.HOLDER));

    @Override
    public List<Extent> extents(TypeId type) {
        return plan.layout().extents(type);
    }

    @Override
    public List<Ownership> ownerships(TypeId owner, TypeId attribute) {
        List<Ownership> found = new ArrayList<>(plan.layout().ownerships(owner, attribute));
        if (spilled.contains(attribute) && isInline(owner, attribute)) {
            Carrier carrier = carrier(attribute);
            ColumnType type = Columns.types(carrier).get(0);
            Place value = new Place(carrier, List.of(Overflow.member(type)), new Tag.Fixed(attribute), true);
            found.add(new Ownership(plan.overflow().rowsOf(attribute, type), HOLDER, holders(attribute), value, null));
        }
        return found;
    }

    @Override
    public List<Link> links(TypeId relation, TypeId role) {
        List<Link> found = new ArrayList<>(plan.layout().links(relation, role));
        if (spilled.contains(role) && isInline(relation, role)) {
            Place player = Fragments.object(Carrier.NATIVE, List.of(Overflow.member(ColumnType.ID)));
            found.add(new Link(plan.overflow().rowsOf(role, ColumnType.ID), HOLDER, holders(role), role, player, null));
        }
        return found;
    }

    private boolean isInline(TypeId holder, TypeId target) {
        return plan.placements(holder).get(target) instanceof Placement.Inline;
    }

    private Set<TypeId> holders(TypeId target) {
        return plan.homes().keySet().stream()
                .filter(holder -> isInline(holder, target))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public Carrier carrier(TypeId type) {
        return plan.carrier(type);
    }

    @Override
    public Object version() {
        return this;
    }
}
