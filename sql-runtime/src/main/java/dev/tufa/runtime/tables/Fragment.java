package dev.tufa.runtime.tables;

import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A native fragment of {@code has} or {@code links}; the writer treats the two alike.
 *
 * @param target the attribute type or role
 */
public record Fragment(
        Table table,
        Place holder,
        Set<TypeId> holderTypes,
        TypeId target,
        Place member,
        @Nullable Column position) {

    /** The fragments with one type's facts about a target; none if they are not stored natively. */
    public static List<Fragment> of(StoragePlan plan, Layout layout, TypeId holder, TypeId target) {
        if (!plan.placements(holder).containsKey(target)) {
            return List.of();
        }
        if (plan.schema().kind(target) == Kind.ROLE) {
            return layout.links(holder, target).stream()
                    .map(link -> new Fragment(
                            link.table(),
                            link.relation(),
                            link.relationTypes(),
                            target,
                            link.player(),
                            link.position()))
                    .toList();
        }
        return layout.ownerships(holder, target).stream()
                .map(has -> new Fragment(
                        has.table(), has.owner(), has.ownerTypes(), target, has.attribute(), has.position()))
                .toList();
    }

    /** The fragments with any holder's facts about a target. */
    public static List<Fragment> all(StoragePlan plan, Layout layout, TypeId target) {
        Schema schema = plan.schema();
        Capabilities capabilities = schema.kind(target) == Kind.ROLE ? schema.relates() : schema.owns();
        Map<List<Object>, Fragment> distinct = new LinkedHashMap<>();
        for (TypeId holder : capabilities.holders(target)) {
            for (Fragment fragment : of(plan, layout, holder, target)) {
                distinct.putIfAbsent(List.of(fragment.table.source(), fragment.member), fragment);
            }
        }
        return List.copyOf(distinct.values());
    }

    /** The table as an item of {@code FROM}. */
    public String from() {
        return Sql.from(table, "fact");
    }

    /** A {@code FROM} item and a {@code WHERE} clause that give the facts of some holder types. */
    public String factsOf(Collection<TypeId> types) {
        String facts = from() + " WHERE " + Sql.name(member.columns().get(0)) + " IS NOT NULL";
        return holder.carrier() instanceof Carrier.Native && !types.containsAll(holderTypes)
                ? facts + " AND " + Sql.hasType(holder.columns().get(0), types)
                : facts;
    }

    /** The member that cells name. */
    public Datum member(Cells cells) {
        return Instances.read(
                member.carrier(), cells, member.carrier() instanceof Carrier.Key key ? key.space() : target);
    }

    /** The holder that cells name. A mapped row is given a type that can have this fact. */
    public Datum.Instance holder(Cells cells) {
        return (Datum.Instance)
                Instances.read(holder.carrier(), cells, holderTypes.iterator().next());
    }
}
