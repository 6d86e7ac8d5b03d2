package dev.tufa.jdbc.bridge.storage;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows that give instances their attributes of one type, or their players of one role.
 *
 * @param ownerTypes the direct types that an owner in these rows can have
 * @param member the attribute type or the role
 */
record Fragment(
        Table table,
        Place owner,
        Set<TypeId> ownerTypes,
        TypeId member,
        Place value,
        @Nullable Column position) {

    /** The fragments of {@code member} and its subtypes, for instances of some direct types. */
    static List<Fragment> of(Schema schema, Layout layout, Collection<TypeId> owners, TypeId member) {
        boolean role = schema.kind(member) == Kind.ROLE;
        Set<Fragment> fragments = new LinkedHashSet<>();
        for (TypeId owner : owners) {
            for (TypeId target : (role ? schema.relates() : schema.owns()).concreteTargets(owner)) {
                if (!schema.isSubtype(target, member)) {
                    continue;
                }
                if (role || !schema.isAbstract(target)) {
                    layout.fragments(owner, target)
                            .forEach(found -> fragments.add(new Fragment(
                                    found.table(),
                                    found.holder(),
                                    found.holderTypes(),
                                    target,
                                    found.member(),
                                    found.position())));
                }
            }
        }
        return List.copyOf(fragments);
    }

    boolean isIndexed() {
        return table.indexed().contains(value.columns().get(0));
    }

    /** Whether these facts are columns of the extent's own rows. */
    boolean liesIn(Extent extent) {
        return table.equals(extent.table())
                && owner.columns().equals(extent.instance().columns());
    }
}
