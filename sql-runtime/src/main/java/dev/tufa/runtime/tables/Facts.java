package dev.tufa.runtime.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Looks up stored ownerships and links, from either end. */
public record Facts(TableAccess rows, StoragePlan plan, Layout layout) {
    /** One ownership or link. */
    public record Fact(Datum.Instance holder, TypeId target, Datum member) {}

    /** The attributes or players of each holder that has any, in list order if there is one. */
    public Map<Datum.Instance, List<Datum>> members(TypeMember typeMember, Collection<Datum.Instance> holders) {
        Map<Tuple, Datum.Instance> byKey = new LinkedHashMap<>();
        holders.forEach(holder -> byKey.put(Tuple.of(holder), holder));
        List<Tuple> keys = List.copyOf(byKey.keySet());
        Map<Datum.Instance, SortedMap<Long, Datum>> found = new LinkedHashMap<>();
        for (Fragment fragment : fragments(typeMember.holder(), typeMember.target())) {
            List<Column> key = fragment.holder().columns();
            int width = fragment.member().columns().size();
            List<Column> results = Sql.concat(key, fragment.member().columns());
            Column position = fragment.position();
            if (position != null) {
                results.add(position);
            }
            for (Tuple row : rows.find(TableAccess.Search.of(Sql.from(fragment), key, results), keys)) {
                if (row.get(key.size()) != null) {
                    Datum.Instance holder = Objects.requireNonNull(byKey.get(row.slice(0, key.size())));
                    SortedMap<Long, Datum> members = found.computeIfAbsent(holder, unused -> new TreeMap<>());
                    long order = position == null ? members.size() : row.number(key.size() + width);
                    members.put(order, Instances.member(fragment, row.slice(key.size(), width)));
                }
            }
        }
        Map<Datum.Instance, List<Datum>> lists = new LinkedHashMap<>();
        found.forEach((holder, members) -> lists.put(holder, List.copyOf(members.values())));
        return lists;
    }

    /** The length of a holder's list. */
    public int length(TypeMember typeMember, Datum.Instance holder) {
        long length = 0;
        for (Fragment fragment : fragments(typeMember.holder(), typeMember.target())) {
            Column position = Objects.requireNonNull(fragment.position());
            TableAccess.Search last = TableAccess.Search.of(
                            Sql.from(fragment), fragment.holder().columns(), List.of(position))
                    .endingWith(
                            "ORDER BY " + rows.session().dialect().vocabulary().fromGreatest(Sql.name(position))
                                    + " DESC FETCH FIRST 1 ROW ONLY");
            for (Tuple row : rows.find(last, List.of(Tuple.of(holder)))) {
                length = Math.max(length, row.number(0) + 1);
            }
        }
        return Math.toIntExact(length);
    }

    /** The facts about a target whose member is one of the given attributes or native players. */
    public List<Fact> about(TypeId target, List<Tuple> members) {
        List<Fact> facts = new ArrayList<>();
        for (Fragment fragment : fragments(target)) {
            if (!(fragment.member().shape() instanceof IdentityShape.Key)) {
                facts.addAll(byMember(fragment, target, search -> rows.findValues(search, members)));
            }
        }
        return facts;
    }

    /** The links to some native players, in any role. */
    public List<Fact> linksTo(long[] players) {
        SortedMap<TypeId, List<Tuple>> byRole = new TreeMap<>();
        for (long player : players) {
            for (TypeId role : plan.schema().plays().targets(NativeIds.type(player))) {
                byRole.computeIfAbsent(role, key -> new ArrayList<>()).add(Tuple.ofId(player));
            }
        }
        List<Fact> facts = new ArrayList<>();
        byRole.forEach((role, ids) -> facts.addAll(about(role, ids)));
        return facts;
    }

    /** The native links in one role to some mapped instances of one type. */
    public List<Fact> linksToRows(TypeId role, List<Datum.Instance> players) {
        List<Fact> facts = new ArrayList<>();
        for (Fragment fragment : fragments(role)) {
            if (fragment.member().shape().equals(plan.shape(players.get(0).type()))) {
                facts.addAll(byMember(
                        fragment,
                        role,
                        search -> rows.find(
                                search, players.stream().map(Tuple::of).toList())));
            }
        }
        return facts;
    }

    /** The facts that a search of a fragment by its member's columns finds. */
    private static List<Fact> byMember(
            Fragment fragment, TypeId target, Function<TableAccess.Search, List<Tuple>> find) {
        List<Column> member = fragment.member().columns();
        List<Column> holder = fragment.holder().columns();
        return find.apply(TableAccess.Search.of(Sql.from(fragment), member, Sql.concat(member, holder))).stream()
                .map(row -> new Fact(
                        Instances.holder(fragment, row.slice(member.size(), holder.size())),
                        target,
                        Instances.member(fragment, row.slice(0, member.size()))))
                .toList();
    }

    /** Visits, a page at a time, the instances of a type; of a mapped one, those with native facts. */
    public void forEachHolder(TypeId type, Consumer<List<Datum.Instance>> action) {
        InstanceTable instanceTable = plan.instanceTable(type);
        String sql = "SELECT " + Sql.names(instanceTable.identity()) + " FROM "
                + instanceTable.table().sql()
                + (instanceTable.isMapped() ? "" : " WHERE " + Sql.hasType(InstanceTable.ID, List.of(type)));
        rows.forEachPage(
                sql,
                instanceTable.identity(),
                page -> action.accept(page.stream()
                        .map(key -> (Datum.Instance) Instances.read(instanceTable.shape(), key, type))
                        .toList()));
    }

    /** The fragments with one type's facts about a target; none if they are not stored natively. */
    public List<Fragment> fragments(TypeId holder, TypeId target) {
        return plan.placements(holder).containsKey(target) ? layout.fragments(holder, target) : List.of();
    }

    /** The native fragments with any holder's facts about a target. */
    public List<Fragment> fragments(TypeId target) {
        Schema schema = plan.schema();
        return schema.holding(target).holders(target).stream()
                .flatMap(holder -> fragments(holder, target).stream())
                .distinct()
                .toList();
    }
}
