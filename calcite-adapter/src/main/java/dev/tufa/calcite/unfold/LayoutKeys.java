package dev.tufa.calcite.unfold;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.Set;

/**
 * Tells the Datalog rewrites which attributes identify their owner, by the unique constraints on the layout's tables.
 */
public record LayoutKeys(Target target) implements Keys {
    @Override
    public boolean identifies(Sort owners, Sort attributes) {
        Set<Fragment> fragments = UnfoldInstances.ownerships(target, Sorts.types(owners), Sorts.types(attributes))
                .keySet();
        return fragments.size() == 1
                && fragments.stream()
                        .allMatch(fragment -> isExact(fragment.member())
                                && fragment.table().isKey(fragment.member().columns()));
    }

    /**
     * Whether a compared value can match at most one stored value. Numbers of other types may round to the same one.
     */
    private static boolean isExact(Place attribute) {
        return attribute.shape() instanceof IdentityShape.OfValue value
                && (value.valueType() == ValueType.Primitive.INTEGER
                        || value.valueType() == ValueType.Primitive.STRING);
    }
}
