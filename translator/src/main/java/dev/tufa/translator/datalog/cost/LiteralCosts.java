package dev.tufa.translator.datalog.cost;

import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Extends a join order by a stored or built-in literal. As in System R, values are taken to be uniform and independent,
 * and the smaller of two joined sets of values to lie within the larger.
 */
final class LiteralCosts {
    /** The work of descending an index. */
    static final double PROBE = 5;

    /** The assumed number of values of a variable that no table holds. */
    private static final double COMPUTED_VALUES = 1000;

    private static final double LIST_LENGTH = 10;
    private static final double RANGE_SELECTIVITY = 0.25;
    private static final double MATCH_SELECTIVITY = 0.1;

    private final Rule rule;
    private final Statistics statistics;
    private final boolean hashJoins;
    private final Map<Variable, List<Search>> searches = new HashMap<>();

    /** A comparison of a variable with an expression, which an index on the variable can answer. */
    private record Search(Comparator comparator, Set<Variable> inputs) {}

    LiteralCosts(Rule rule, Statistics statistics, boolean hashJoins) {
        this.rule = rule;
        this.statistics = statistics;
        this.hashJoins = hashJoins;
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Test test
                    && test.condition() instanceof Condition.Compares compares
                    && compares.comparator() != Comparator.NOT_EQUAL
                    && compares.comparator() != Comparator.CONTAINS) {
                for (int side = 0; side < 2; side++) {
                    Search search = new Search(
                            compares.comparator(), test.operands().get(1 - side).variables());
                    Expressions.asVariable(test.operands().get(side))
                            .ifPresent(variable -> searches.computeIfAbsent(variable, key -> new ArrayList<>())
                                    .add(search));
                }
            }
        }
    }

    double domain(Variable variable) {
        Sort sort = rule.sort(variable);
        return sort instanceof Sort.Instances ? statistics.instances(sort) : COMPUTED_VALUES;
    }

    Map<Variable, Double> domains(Collection<Variable> variables, Prefix prefix) {
        Map<Variable, Double> domains = new HashMap<>();
        variables.stream()
                .filter(variable -> !prefix.bound().contains(variable))
                .forEach(variable -> domains.put(variable, domain(variable)));
        return domains;
    }

    static boolean canRun(Literal literal, Set<Variable> bound) {
        return literal instanceof Literal.Is is
                ? bound.contains(is.left()) || bound.contains(is.right())
                : bound.containsAll(literal.inputs());
    }

    /** Whether the literal reads no further row, so that nothing is gained by putting it off. */
    boolean isFree(Literal literal, Prefix prefix) {
        if (literal instanceof Literal.Has has) {
            return prefix.fetched().contains(has.owner()) && edges(has).inRow();
        } else if (literal instanceof Literal.Isa || literal instanceof Literal.Facts) {
            return prefix.bound().containsAll(literal.variables())
                    || (literal instanceof Literal.Facts facts && facts.rows().size() <= 1);
        }
        return literal instanceof Literal.Test
                || literal instanceof Literal.Let
                || literal instanceof Literal.Is
                || literal instanceof Literal.TypeOf;
    }

    /** Whether an index gives the literal's attributes in order. */
    boolean isIndexed(Literal.Has has) {
        return edges(has).member().indexed();
    }

    Prefix extend(Prefix prefix, Literal literal) {
        if (literal instanceof Literal.Has has) {
            return has(prefix, has);
        } else if (literal instanceof Literal.Links links) {
            return links(prefix, links);
        } else if (literal instanceof Literal.Materialized table) {
            return materialized(prefix, table);
        }
        boolean free = isFree(literal, prefix);
        boolean scans = literal instanceof Literal.Isa && !free;
        double fanOut = fanOut(prefix, literal);
        double work = free ? 0 : prefix.rows() * (scans ? fanOut : PROBE + fanOut);
        Map<Variable, Double> found = domains(literal.variables(), prefix);
        if (literal instanceof Literal.Is is) {
            found.replaceAll((variable, any) -> Math.max(prefix.domain(is.left()), prefix.domain(is.right())));
        }
        return prefix.then(
                literal,
                null,
                prefix.estimate().then(fanOut, work),
                found,
                scans ? Set.copyOf(literal.variables()) : Set.of());
    }

    private double fanOut(Prefix prefix, Literal literal) {
        if (literal instanceof Literal.Test test) {
            return selectivity(prefix, test);
        } else if (literal instanceof Literal.Isa isa) {
            return prefix.bound().contains(isa.instance()) ? 1 : domain(isa.instance());
        } else if (literal instanceof Literal.Facts facts) {
            return Collections.disjoint(prefix.bound(), facts.variables())
                    ? Math.max(1, facts.rows().size())
                    : 1;
        } else if (literal instanceof Literal.Element element) {
            return element.list() instanceof Expression.ListOf list
                    ? Math.max(1, list.items().size())
                    : LIST_LENGTH;
        }
        return 1;
    }

    private static double selectivity(Prefix prefix, Literal.Test test) {
        if (!(test.condition() instanceof Condition.Compares compares)) {
            return test.condition() instanceof Condition.Like ? MATCH_SELECTIVITY : 1;
        }
        return switch (compares.comparator()) {
            case EQUAL ->
                test.operands().stream()
                        .flatMap(operand -> Expressions.asVariable(operand).stream())
                        .mapToDouble(variable -> 1 / prefix.domain(variable))
                        .min()
                        .orElse(MATCH_SELECTIVITY);
            case NOT_EQUAL -> 1;
            case CONTAINS -> MATCH_SELECTIVITY;
            default -> RANGE_SELECTIVITY;
        };
    }

    private Statistics.Edges edges(Literal.Has has) {
        return statistics.ownerships(rule.sort(has.owner()), rule.sort(has.attribute()));
    }

    private Prefix has(Prefix prefix, Literal.Has has) {
        Statistics.Edges edges = edges(has);
        double byOwner = prefix.matching(has.owner(), edges.holder().distinct());
        double byValue = prefix.matching(has.attribute(), edges.member().distinct());
        double searched = byValue;
        boolean equates = prefix.bound().contains(has.owner()) || prefix.bound().contains(has.attribute());
        for (Search search : searches.getOrDefault(has.attribute(), List.of())) {
            if (!prefix.bound().contains(has.attribute()) && prefix.bound().containsAll(search.inputs())) {
                boolean equality = search.comparator() == Comparator.EQUAL;
                searched *= equality ? 1 / edges.member().distinct() : RANGE_SELECTIVITY;
                equates |= equality;
            }
        }
        double scan = scan(prefix, edges.rows(), equates ? byOwner * searched : 1);
        double throughOwner = probe(
                prefix,
                edges.rows() * byOwner,
                edges.holder().indexed() && prefix.bound().contains(has.owner()));
        double throughValue =
                probe(prefix, edges.rows() * searched, edges.member().indexed() && searched < 1);
        double work = isFree(has, prefix) ? 0 : Math.min(scan, Math.min(throughOwner, throughValue));
        return prefix.then(
                has,
                null,
                prefix.estimate().then(edges.rows() * byOwner * byValue, work),
                Map.of(
                        has.owner(),
                        edges.holder().distinct(),
                        has.attribute(),
                        edges.member().distinct()),
                edges.inRow() && work < throughValue ? Set.of(has.owner()) : Set.of());
    }

    private Prefix links(Prefix prefix, Literal.Links links) {
        Sort sort = rule.sort(links.relation());
        double relations = statistics.instances(sort);
        double rows = relations;
        boolean indexed = true;
        boolean inRow = true;
        List<Statistics.End> ends = new ArrayList<>();
        for (Constraint.Player player : links.players()) {
            Statistics.Edges edges = statistics.links(sort, player.roles(), rule.sort(player.player()));
            // Players of one role are distinct links, so each has one fewer to choose from.
            long taken = links.players().subList(0, ends.size()).stream()
                    .filter(other -> !Collections.disjoint(other.roles(), player.roles()))
                    .count();
            double each = edges.rows() / relations;
            rows *= Math.max(each - (double) taken, each / 2);
            indexed &= edges.holder().indexed();
            inRow &= edges.inRow();
            ends.add(edges.member());
        }
        Map<Variable, Double> found = domains(links.variables(), prefix);
        double matching = prefix.matching(links.relation(), relations);
        double probe = probe(prefix, rows * matching, indexed && prefix.bound().contains(links.relation()));
        double byRelation = inRow && prefix.fetched().contains(links.relation()) ? 0 : probe;
        for (int index = 0; index < ends.size(); index++) {
            Variable player = links.players().get(index).player();
            double share = prefix.matching(player, ends.get(index).distinct());
            matching *= share;
            probe = Math.min(
                    probe,
                    probe(
                            prefix,
                            rows * share,
                            ends.get(index).indexed() && prefix.bound().contains(player)));
            found.put(player, ends.get(index).distinct());
        }
        double whole = Math.min(byRelation, scan(prefix, rows, matching));
        return prefix.then(
                links,
                null,
                prefix.estimate().then(rows * matching, Math.min(whole, probe)),
                found,
                inRow && whole <= probe ? Set.of(links.relation()) : Set.of());
    }

    private Prefix materialized(Prefix prefix, Literal.Materialized table) {
        double rows = statistics.rows(table.function());
        double matching = 1;
        boolean indexed = false;
        Map<Variable, Double> found = new HashMap<>();
        for (int position = 0; position < table.variables().size(); position++) {
            Variable variable = table.variables().get(position);
            Statistics.End end = statistics.position(table.function(), position);
            matching *= prefix.matching(variable, end.distinct());
            indexed |= end.indexed() && prefix.bound().contains(variable);
            found.put(variable, end.distinct());
        }
        double work = Math.min(scan(prefix, rows, matching), probe(prefix, rows * matching, indexed));
        return prefix.then(table, null, prefix.estimate().then(rows * matching, work), found, Set.of());
    }

    /** The work of a join that reads a whole table: once if it can hash, and otherwise for each outer row. */
    private double scan(Prefix prefix, double rows, double matching) {
        double outer = prefix.rows();
        return hashJoins && matching < 1 ? rows + outer * (1 + rows * matching) : Math.max(1, outer) * rows;
    }

    private static double probe(Prefix prefix, double rowsRead, boolean possible) {
        return possible ? prefix.rows() * (PROBE + rowsRead) : Double.POSITIVE_INFINITY;
    }
}
