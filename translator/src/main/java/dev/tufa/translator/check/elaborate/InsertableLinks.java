package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * For {@code refuted} and {@code unknown}: builds the condition that an insert could make a {@code links} true without
 * violating the schema. It enumerates plans, in which each player takes a role and is either linked already or added; a
 * plan is feasible if its additions fit the cardinalities.
 */
final class InsertableLinks {
    private static final int MOST_PLANS = 512;

    private final Context context;
    private final Schema schema;
    private final Atom.Links links;
    private final Set<Variable> outside;
    private final Draft draft;

    /** One player's part in a plan: its role, and whether the insert would have to add it. */
    private record Edge(Atom.Player player, TypeId role, boolean added) {}

    InsertableLinks(Context context, Atom.Links links, Set<Variable> outside, Draft draft) {
        this.context = context;
        this.schema = context.schema();
        this.links = links;
        this.outside = outside;
        this.draft = draft;
    }

    void build() {
        Collection<List<TypeId>> groups = OpenWorld.groupTypes(draft, links.relation(), schema.relates()::declarations)
                .values();
        draft.anyOf(groups, (group, relations) -> {
            group.narrow(links.relation(), relations);
            group.anyOf(plans(relations.get(0)), (branch, plan) -> buildPlan(branch, plan, relations.get(0)));
        });
    }

    private List<List<Edge>> plans(TypeId relation) {
        List<List<Edge>> plans = List.of(List.of());
        for (Atom.Player player : links.players()) {
            List<List<Edge>> longer = new ArrayList<>();
            for (TypeId role : roles(relation, player)) {
                for (List<Edge> plan : plans) {
                    longer.add(Stream.concat(plan.stream(), Stream.of(new Edge(player, role, true)))
                            .toList());
                    longer.add(Stream.concat(plan.stream(), Stream.of(new Edge(player, role, false)))
                            .toList());
                }
            }
            if (longer.size() > MOST_PLANS) {
                throw new TufaException(
                                ErrorCode.INVALID_PATTERN,
                                "These players could be added in too many ways to try them all.",
                                links.span())
                        .withHint("Name their roles, or ask about fewer players in one block.");
            }
            plans = longer;
        }
        return plans.stream()
                .filter(plan -> plan.stream().anyMatch(Edge::added) && agreesOnRoles(plan))
                .toList();
    }

    private List<TypeId> roles(TypeId relation, Atom.Player player) {
        List<TypeId> roles = new ArrayList<>(schema.relates().concreteTargets(relation));
        if (player.role() instanceof TypeTerm.Named named) {
            Set<TypeId> written = context.universe().roles(named.label());
            roles.removeIf(
                    role -> Collections.disjoint(written, links.direct() ? List.of(role) : schema.supertypes(role)));
        }
        roles.removeIf(role -> players(player, role).isEmpty());
        return roles;
    }

    private SortedSet<TypeId> players(Atom.Player player, TypeId role) {
        SortedSet<TypeId> types = context.universe().instantiable(schema.plays().holders(role));
        types.removeIf(type -> !schema.plays().isConcrete(type, role));
        if (outside.contains(player.player())) {
            types.retainAll(draft.sort(player.player()).schemaTypes());
        }
        return types;
    }

    private static boolean agreesOnRoles(List<Edge> plan) {
        Map<Variable, TypeId> chosen = new HashMap<>();
        return plan.stream()
                .allMatch(edge -> edge.player().role().variables().stream()
                        .allMatch(variable -> chosen.computeIfAbsent(variable, key -> edge.role())
                                .equals(edge.role())));
    }

    private void buildPlan(Draft branch, List<Edge> plan, TypeId relation) {
        List<Constraint.Player> present = new ArrayList<>();
        List<Edge> added = plan.stream().filter(Edge::added).toList();
        for (Edge edge : plan) {
            Variable player = edge.player().player();
            if (edge.player().role() instanceof TypeTerm.Var held && outside.contains(held.variable())) {
                branch.oneOf(held.variable(), List.of(edge.role()), "role");
            }
            if (!edge.added()) {
                Variable there = outside.contains(player)
                        ? branch.use(player)
                        : branch.fresh(Sorts.instances(players(edge.player(), edge.role())));
                present.add(new Constraint.Player(Set.of(edge.role()), null, there));
            } else if (outside.contains(player)) {
                requireCanPlay(branch, edge, added);
            }
        }
        if (!present.isEmpty()) {
            branch.add(new Constraint.Links(branch.use(links.relation()), present));
        }
        for (Capability declaration : schema.relates().declarations(relation)) {
            new UpperBounds(context).require(branch, links.relation(), declaration, countUnder(declaration, added));
        }
        requireNewEdges(branch, added, relation);
    }

    private long countUnder(Capability declaration, List<Edge> edges) {
        return edges.stream()
                .filter(edge -> schema.isSubtype(edge.role(), declaration.target()))
                .count();
    }

    private void requireCanPlay(Draft branch, Edge edge, List<Edge> added) {
        Variable player = edge.player().player();
        List<Edge> own = added.stream()
                .filter(other -> other.player().player().equals(player))
                .toList();
        Map<List<Capability>, List<TypeId>> groups = players(edge.player(), edge.role()).stream()
                .collect(Collectors.groupingBy(
                        type -> schema.plays().governing(type, edge.role()), LinkedHashMap::new, Collectors.toList()));
        branch.anyOf(groups.entrySet(), (choice, group) -> {
            choice.narrow(player, group.getValue());
            group.getKey()
                    .forEach(declaration -> new UpperBounds(context)
                            .require(choice, player, declaration, countUnder(declaration, own)));
        });
    }

    /** Unless a role is a list that allows repeats, adding a player that is there already adds nothing. */
    private void requireNewEdges(Draft branch, List<Edge> added, TypeId relation) {
        List<Edge> earlier = new ArrayList<>();
        for (Edge edge : added) {
            Variable player = edge.player().player();
            boolean repeats = schema.relates().isOrdered(relation, edge.role())
                    && schema.relates().governing(relation, edge.role()).stream()
                            .noneMatch(declaration -> declaration.annotations().has(AnnotationKind.DISTINCT));
            if (repeats || !outside.contains(player)) {
                continue;
            }
            branch.not(there -> there.add(new Constraint.Links(
                    there.use(links.relation()),
                    List.of(new Constraint.Player(Set.of(edge.role()), null, there.use(player))))));
            for (Edge other : earlier) {
                if (other.role().equals(edge.role())) {
                    branch.not(same -> same.add(new Constraint.Is(
                            same.use(player), same.use(other.player().player()))));
                }
            }
            earlier.add(edge);
        }
    }
}
