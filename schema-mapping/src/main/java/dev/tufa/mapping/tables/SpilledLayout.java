package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Place;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The layout for a transaction that has put values in the {@link Overflow}, which is then one more fragment of those
 * attribute types and roles.
 */
record SpilledLayout(StoragePlan plan, Set<TypeId> spilled) implements Layout {
    private static final Place HOLDER = StoredLayout.object(IdentityShape.NATIVE, List.of(Overflow.HOLDER));

    @Override
    public List<Extent> extents(TypeId type) {
        return plan.layout().extents(type);
    }

    @Override
    public List<Fragment> fragments(TypeId holder, TypeId target) {
        List<Fragment> found = new ArrayList<>(plan.layout().fragments(holder, target));
        if (spilled.contains(target) && isInline(holder, target)) {
            Place inRow = found.get(0).member();
            ColumnType type = inRow.columns().get(0).type();
            Place member = new Place(inRow.shape(), List.of(Overflow.member(type)), inRow.tag(), true);
            found.add(
                    new Fragment(plan.overflow().rowsOf(target, type), HOLDER, holders(target), target, member, null));
        }
        return found;
    }

    private boolean isInline(TypeId holder, TypeId target) {
        return plan.placements(holder).get(target) instanceof Placement.Inline;
    }

    private Set<TypeId> holders(TypeId target) {
        return plan.instanceTables().keySet().stream()
                .filter(holder -> isInline(holder, target))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public IdentityShape shape(TypeId type) {
        return plan.shape(type);
    }

    @Override
    public boolean indexesPrefixes() {
        return plan.layout().indexesPrefixes();
    }

    @Override
    public Object version() {
        return this;
    }

    @Override
    public Map<FunctionName, FunctionTable> functionTables() {
        return plan.layout().functionTables();
    }

    @Override
    public Set<FunctionName> currentFunctions() {
        return Set.of();
    }
}
