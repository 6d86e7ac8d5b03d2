package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.unfold.LayoutKeys;
import dev.tufa.calcite.unfold.UnfoldInstances;
import dev.tufa.calcite.unfold.UnfoldLinks;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Variable;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells whether a program does nothing but index look-ups, starting from its input or from a key. Its cost then does
 * not depend on the size of the tables, so running it once for each row is no worse than running it for a batch.
 */
public final class Locality {
    private final Target target;
    private final Rule rule;
    private final Set<Variable> bound = new HashSet<>();

    private Locality(Target target, Rule rule) {
        this.target = target;
        this.rule = rule;
    }

    public static boolean isLocal(Program program, Target target) {
        return program.rules().stream().allMatch(rule -> new Locality(target, rule).followsIndexes());
    }

    private boolean followsIndexes() {
        FixedVariables fixed = new FixedVariables(rule, new LayoutKeys(target));
        if (rule.predicate().kind() == Predicate.Kind.NESTED) {
            bound.addAll(rule.boundHead());
        }
        for (Literal literal : rule.body()) {
            if (!fixed.isDefining(literal) && !isProbe(literal)) {
                return false;
            }
            bound.addAll(literal.variables());
        }
        return true;
    }

    private boolean isProbe(Literal literal) {
        if (literal instanceof Literal.Isa isa) {
            return bound.contains(isa.instance());
        } else if (literal instanceof Literal.Has has) {
            return bound.contains(has.owner())
                    && UnfoldInstances.ownerships(target, types(has.owner()), types(has.attribute())).keySet().stream()
                            .allMatch(fragment -> isIndexed(fragment.table(), fragment.holder()));
        } else if (literal instanceof Literal.Links links) {
            return links.players().stream()
                            .allMatch(player -> hasIndex(links, player, Fragment::holder) || isInRow(links))
                    && (bound.contains(links.relation())
                            || links.players().stream()
                                    .anyMatch(player -> bound.contains(player.player())
                                            && hasIndex(links, player, Fragment::member)));
        }
        if (literal instanceof Literal.Materialized rows) {
            return !Collections.disjoint(bound, rows.variables());
        }
        return !(literal instanceof Literal.Iid);
    }

    /**
     * Whether the relation is found through a player and has all its players in its own row, and so needs no look-up by
     * id.
     */
    private boolean isInRow(Literal.Links links) {
        return !bound.contains(links.relation())
                && links.players().stream()
                        .flatMap(player -> fragments(links, player))
                        .allMatch(link -> link.table().isKey(link.holder().columns()));
    }

    private boolean hasIndex(Literal.Links links, Constraint.Player player, Function<Fragment, Place> place) {
        return fragments(links, player).allMatch(link -> isIndexed(link.table(), place.apply(link)));
    }

    private Stream<Fragment> fragments(Literal.Links links, Constraint.Player player) {
        return UnfoldLinks.edges(target, types(links.relation()), player.roles(), types(player.player())).stream()
                .map(UnfoldLinks.Edge::link);
    }

    private static boolean isIndexed(Table table, Place place) {
        return !Collections.disjoint(table.indexed(), place.columns());
    }

    private Set<TypeId> types(Variable variable) {
        return Sorts.types(rule.sort(variable));
    }
}
