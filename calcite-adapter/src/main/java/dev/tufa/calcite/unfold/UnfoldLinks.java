package dev.tufa.calcite.unfold;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Scan;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexNode;

/**
 * Replaces a {@code links} literal by scans of the tables that store role players. If the players are columns of the
 * relation's own row, there is one scan for each way to assign them to distinct columns: one for a directed relation,
 * two for a symmetric one. Otherwise each player is a join, with conditions that no two match the same stored player.
 */
public final class UnfoldLinks {
    private static final int MOST_ARRANGEMENTS = 32;
    private static final int MOST_PLAYERS = 8;

    private final Environment environment;
    private final Context context;
    private final Literal.Links links;

    /**
     * A fragment that can store a player, with the relation types and player types that are wanted from it.
     *
     * @param bound the types of the player, if it is bound already; otherwise none
     * @param typed whether the player's direct type must be read
     */
    public record Edge(Fragment link, Set<TypeId> relations, Set<TypeId> players, Set<TypeId> bound, boolean typed) {}

    /** The table and the columns that identify the rows of some relations. */
    private record RelationRow(Table table, List<Column> columns) {}

    private UnfoldLinks(Environment environment, Literal.Links links) {
        this.environment = environment;
        this.context = environment.context;
        this.links = links;
    }

    public static void lower(Environment environment, Literal.Links links) {
        new UnfoldLinks(environment, links).lower();
    }

    public static List<Edge> edges(Target target, Set<TypeId> relations, Set<TypeId> roles, Set<TypeId> players) {
        Map<Fragment, Set<TypeId>> asked = new LinkedHashMap<>();
        for (TypeId relation : relations) {
            for (TypeId role : target.schema().relates().targets(relation)) {
                if (roles.contains(role)) {
                    target.layout()
                            .fragments(relation, role)
                            .forEach(link -> asked.computeIfAbsent(link, key -> new TreeSet<>())
                                    .add(relation));
                }
            }
        }
        List<Edge> edges = new ArrayList<>();
        asked.forEach((link, types) -> {
            Set<TypeId> wanted = possiblePlayers(target, link);
            wanted.retainAll(players);
            if (!wanted.isEmpty()) {
                edges.add(new Edge(link, types, wanted, Set.of(), true));
            }
        });
        return edges;
    }

    static Set<TypeId> possiblePlayers(Target target, Fragment link) {
        return target.schema().plays().holders(link.target()).stream()
                .filter(type -> !target.schema().isAbstract(type)
                        && target.layout().shape(type).equals(link.member().shape()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether two stored rows can give the literal the same players: no key lies among their columns. */
    static boolean repeatsPlayers(Target target, Literal.Links links, Rule rule) {
        Set<Table> tables = new HashSet<>();
        Set<Column> columns = new HashSet<>();
        for (Constraint.Player player : links.players()) {
            List<Edge> edges = edges(
                    target,
                    Sorts.types(rule.sort(links.relation())),
                    player.roles(),
                    Sorts.types(rule.sort(player.player())));
            if (edges.size() != 1) {
                return true;
            }
            tables.add(edges.get(0).link().table());
            columns.addAll(edges.get(0).link().member().columns());
        }
        return tables.size() != 1 || !tables.iterator().next().isKey(columns);
    }

    /** An alternative that reads edges of one row. It binds the relation, and then each edge's player and role. */
    public static FragmentScans.Alternative alternative(List<Edge> edges, boolean roles, boolean positions) {
        return alternative(edges, roles, positions, Map.of());
    }

    /** @param known the players that are bound in the block to which the alternative will be joined */
    private static FragmentScans.Alternative alternative(
            List<Edge> edges, boolean roles, boolean positions, Map<Fragment, Binding> known) {
        return (block, subject) -> {
            Context context = block.context;
            Fragment first = edges.get(0).link();
            // A bound player whose column is a key identifies the row, just as a bound relation would.
            Scan scan = edges.stream()
                    .map(Edge::link)
                    .filter(link -> subject == null
                            && known.containsKey(link)
                            && link.table().isKey(link.member().columns()))
                    .findFirst()
                    .map(link -> block.scan(link.table(), link.member(), known.get(link)))
                    .orElseGet(() -> block.scan(first.table(), first.holder(), subject));
            Set<TypeId> possible = new TreeSet<>(first.holderTypes());
            edges.forEach(edge -> possible.retainAll(edge.link().holderTypes()));
            // A mapped subtype's column may be filled in other types' rows too, so there every edge's types filter.
            Set<TypeId> held = first.holder().shape().equals(IdentityShape.NATIVE) ? possible : first.holderTypes();
            List<Binding> bindings =
                    new ArrayList<>(List.of(FragmentScans.at(block, scan, first.holder(), held, relations(edges))));
            for (Edge edge : edges) {
                Fragment link = edge.link();
                Place player =
                        edge.typed() ? link.member() : FragmentScans.untyped(context, link.member(), edge.players());
                if (!edge.typed() && !edge.bound().isEmpty()) {
                    player = FragmentScans.joinedWith(context, player, edge.bound(), edge.players());
                }
                bindings.add(
                        FragmentScans.at(block, scan, player, possiblePlayers(context.target, link), edge.players()));
                if (roles) {
                    bindings.add(Binding.ofType(
                            new Sort.Types(new TreeSet<>(Set.of(link.target()))),
                            context.rex.tag(link.target()),
                            false));
                }
                if (positions) {
                    bindings.add(FragmentScans.position(block, scan, link.position()));
                }
            }
            return bindings;
        };
    }

    private static Set<TypeId> relations(List<Edge> edges) {
        Set<TypeId> relations = new TreeSet<>(edges.get(0).relations());
        edges.forEach(edge -> relations.retainAll(edge.relations()));
        return relations;
    }

    private void lower() {
        List<Constraint.Player> players = links.players();
        List<List<Edge>> options = players.stream().map(this::edges).toList();
        List<List<Edge>> arrangements = new ArrayList<>();
        boolean inRow = options.stream().flatMap(List::stream).allMatch(edge -> isInRow(edge.link()));
        if (inRow && hasOneTableEach(options) && arrange(options, new ArrayList<>(), arrangements)) {
            join(players, arrangements, players.stream().anyMatch(player -> player.role() != null));
            return;
        }
        // Bound players go first, so that the first join is an index look-up.
        List<Constraint.Player> ordered = new ArrayList<>(players);
        ordered.sort((first, second) -> Boolean.compare(isGiven(second.player()), isGiven(first.player())));
        List<List<Binding>> joined = new ArrayList<>();
        for (Constraint.Player player : ordered) {
            boolean roles = player.role() != null
                    || players.stream()
                                    .filter(other -> !Collections.disjoint(other.roles(), player.roles()))
                                    .count()
                            > 1;
            List<Binding> edge =
                    join(List.of(player), edges(player).stream().map(List::of).toList(), roles);
            for (int earlier = 0; earlier < joined.size(); earlier++) {
                if (!Collections.disjoint(ordered.get(earlier).roles(), player.roles())) {
                    requireDistinct(joined.get(earlier), edge);
                }
            }
            joined.add(edge);
        }
    }

    /** The argument of a derived table that is probed is not bound in it, but the probe will give it. */
    private boolean isGiven(Variable player) {
        Rule rule = environment.rule;
        return environment.find(player) != null
                || (rule.predicate().kind() == Predicate.Kind.NESTED
                        && rule.boundHead().contains(player));
    }

    private List<Edge> edges(Constraint.Player player) {
        Set<TypeId> roles = new TreeSet<>(player.roles());
        if (player.role() != null) {
            roles.retainAll(Sorts.types(environment.sort(player.role())));
        }
        List<Edge> edges = edges(
                context.target,
                Sorts.types(environment.sort(links.relation())),
                roles,
                Sorts.types(environment.sort(player.player())));
        // A bound player is joined by equality, which makes a filter on its type needless.
        boolean known = environment.find(player.player()) != null;
        return edges.stream()
                .map(edge -> new Edge(
                        edge.link(),
                        edge.relations(),
                        known ? possiblePlayers(context.target, edge.link()) : edge.players(),
                        known ? Sorts.types(environment.sort(player.player())) : Set.of(),
                        environment.needsType(player.player())))
                .toList();
    }

    /** Whether all the rows of one relation have the same player: there is but one, or the player is in its identity. */
    private static boolean isInRow(Fragment link) {
        return link.table().isKey(link.holder().columns())
                || link.holder().columns().containsAll(link.member().columns());
    }

    private static boolean hasOneTableEach(List<List<Edge>> options) {
        Map<TypeId, RelationRow> rows = new HashMap<>();
        for (List<Edge> edges : options) {
            for (Edge edge : edges) {
                RelationRow row = new RelationRow(
                        edge.link().table(), edge.link().holder().columns());
                if (edge.relations().stream()
                        .anyMatch(relation ->
                                !rows.computeIfAbsent(relation, key -> row).equals(row))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Collects the assignments of a distinct edge to each player, and returns false if there are too many. */
    private static boolean arrange(List<List<Edge>> options, List<Edge> chosen, List<List<Edge>> arrangements) {
        if (chosen.size() == options.size()) {
            arrangements.add(List.copyOf(chosen));
            return arrangements.size() <= MOST_ARRANGEMENTS;
        }
        if (options.size() > MOST_PLAYERS) {
            return false;
        }
        for (Edge edge : options.get(chosen.size())) {
            if (chosen.stream().noneMatch(other -> other.link().equals(edge.link()))) {
                chosen.add(edge);
                if (!relations(chosen).isEmpty() && !arrange(options, chosen, arrangements)) {
                    return false;
                }
                chosen.remove(chosen.size() - 1);
            }
        }
        return true;
    }

    private List<Binding> join(List<Constraint.Player> players, List<List<Edge>> arrangements, boolean roles) {
        List<Sort> sorts = new ArrayList<>(List.of(environment.sort(links.relation())));
        Map<Integer, Binding> bound = new TreeMap<>();
        Optional.ofNullable(environment.find(links.relation())).ifPresent(relation -> bound.put(0, relation));
        for (Constraint.Player player : players) {
            Optional.ofNullable(environment.find(player.player())).ifPresent(known -> bound.put(sorts.size(), known));
            sorts.add(environment.sort(player.player()));
            if (roles) {
                sorts.add(new Sort.Types(new TreeSet<>(player.roles())));
            }
        }
        List<Binding> bindings = FragmentScans.any(
                environment.block,
                bound,
                arrangements.stream()
                        .map(edges -> alternative(
                                edges, roles, false, arrangements.size() == 1 ? known(players, edges) : Map.of()))
                        .toList(),
                sorts,
                isUnique(arrangements, roles) ? List.of(Predicate.positions(sorts.size())) : List.of());
        Iterator<Binding> next = bindings.iterator();
        environment.bind(links.relation(), next.next());
        for (Constraint.Player player : players) {
            environment.bind(player.player(), next.next());
            Binding role = roles ? next.next() : null;
            if (role != null && player.role() != null) {
                environment.bind(player.role(), role);
            }
        }
        return bindings;
    }

    private Map<Fragment, Binding> known(List<Constraint.Player> players, List<Edge> edges) {
        Map<Fragment, Binding> known = new HashMap<>();
        for (int index = 0; index < players.size(); index++) {
            Binding player = environment.find(players.get(index).player());
            if (player != null && !player.nullable()) {
                known.put(edges.get(index).link(), player);
            }
        }
        return known;
    }

    /**
     * Whether the joined rows are distinct. A relation holds a player once in an unordered role, but may hold it in two
     * roles.
     */
    private static boolean isUnique(List<List<Edge>> arrangements, boolean roles) {
        Map<TypeId, List<TypeId>> rolesByRelation = new HashMap<>();
        for (List<Edge> edges : arrangements) {
            List<TypeId> used = edges.stream().map(edge -> edge.link().target()).toList();
            boolean keyed = edges.stream()
                    .map(Edge::link)
                    .allMatch(link -> link.table()
                            .isKey(Stream.concat(link.holder().columns().stream(), link.member().columns().stream())
                                    .toList()));
            if (!keyed
                    || (!roles
                            && relations(edges).stream()
                                    .anyMatch(relation -> !rolesByRelation
                                            .computeIfAbsent(relation, key -> used)
                                            .equals(used)))) {
                return false;
            }
        }
        return true;
    }

    private void requireDistinct(List<Binding> first, List<Binding> second) {
        Rex rex = context.rex;
        RexNode sameRole = first.get(2).first().equals(second.get(2).first())
                ? rex.always
                : context.bindings.same(first.get(2), second.get(2));
        environment.block.require(
                rex.fails(rex.and(List.of(context.bindings.same(first.get(1), second.get(1)), sameRole))));
    }
}
