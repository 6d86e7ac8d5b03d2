package dev.tufa.runtime.tables;

import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.tables.Holding;
import dev.tufa.mapping.tables.Home;
import dev.tufa.mapping.tables.StoragePlan;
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

/** Looks up stored ownerships and links, from either end. */
public record Facts(Rows rows, StoragePlan plan, Layout layout) {
    /** One ownership or link. */
    public record Fact(Datum.Instance holder, TypeId target, Datum member) {}

    /** The attributes or players of each holder that has any, in list order if there is one. */
    public Map<Datum.Instance, List<Datum>> members(Holding holding, Collection<Datum.Instance> holders) {
        Map<Cells, Datum.Instance> byKey = new LinkedHashMap<>();
        holders.forEach(holder -> byKey.put(Cells.of(holder), holder));
        List<Cells> keys = List.copyOf(byKey.keySet());
        Map<Datum.Instance, SortedMap<Long, Datum>> found = new LinkedHashMap<>();
        for (Fragment fragment : Fragment.of(plan, layout, holding.holder(), holding.target())) {
            List<Column> key = fragment.holder().columns();
            int width = fragment.member().columns().size();
            List<Column> results = Sql.concat(key, fragment.member().columns());
            Column position = fragment.position();
            if (position != null) {
                results.add(position);
            }
            for (Cells row : rows.find(Rows.Search.of(fragment.from(), key, results), keys)) {
                if (row.get(key.size()) != null) {
                    Datum.Instance holder = Objects.requireNonNull(byKey.get(row.slice(0, key.size())));
                    SortedMap<Long, Datum> members = found.computeIfAbsent(holder, unused -> new TreeMap<>());
                    long order = position == null ? members.size() : row.number(key.size() + width);
                    members.put(order, fragment.member(row.slice(key.size(), width)));
                }
            }
        }
        Map<Datum.Instance, List<Datum>> lists = new LinkedHashMap<>();
        found.forEach((holder, members) -> lists.put(holder, List.copyOf(members.values())));
        return lists;
    }

    /** The facts about a target whose member is one of the given attributes or native players. */
    public List<Fact> about(TypeId target, List<Cells> members) {
        List<Fact> facts = new ArrayList<>();
        for (Fragment fragment : Fragment.all(plan, layout, target)) {
            if (!(fragment.member().carrier() instanceof Carrier.Key)) {
                List<Column> key = fragment.member().columns();
                List<Column> holder = fragment.holder().columns();
                for (Cells row : rows.find(Rows.Search.of(fragment.from(), key, Sql.concat(key, holder)), members)) {
                    facts.add(new Fact(
                            fragment.holder(row.slice(1, holder.size())), target, fragment.member(row.slice(0, 1))));
                }
            }
        }
        return facts;
    }

    /** The links to some native players, in any role. */
    public List<Fact> linksTo(long[] players) {
        SortedMap<TypeId, List<Cells>> byRole = new TreeMap<>();
        for (long player : players) {
            for (TypeId role : plan.schema().plays().targets(NativeIds.type(player))) {
                byRole.computeIfAbsent(role, key -> new ArrayList<>()).add(Cells.ofId(player));
            }
        }
        List<Fact> facts = new ArrayList<>();
        byRole.forEach((role, ids) -> facts.addAll(about(role, ids)));
        return facts;
    }

    /** Visits, a page at a time, the instances of a type; of a mapped one, those with native facts. */
    public void forEachHolder(TypeId type, Consumer<List<Datum.Instance>> action) {
        Home home = plan.home(type);
        String sql = "SELECT " + Sql.names(home.identity()) + " FROM "
                + home.table().sql() + (home.isMapped() ? "" : " WHERE " + Sql.hasType(Home.ID, List.of(type)));
        rows.forEachPage(
                sql,
                home.identity(),
                page -> action.accept(page.stream()
                        .map(key -> (Datum.Instance) Instances.read(home.carrier(), key, type))
                        .toList()));
    }
}
