package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Uses;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the calls in some stages, each with the stages whose rows reach it. */
final class CallSites {
    private final List<Site> sites = new ArrayList<>();

    /** A call. The stages give its distinct arguments, though a variable that it takes twice is only one column. */
    record Site(Constraint.Call call, List<Stage> stages, RowType arguments) {}

    private CallSites() {}

    /** The calls before the first write, and without a write also those of the fetch. */
    static List<Site> of(RowType input, List<Stage> stages, @Nullable Fetch fetch) {
        CallSites found = new CallSites();
        List<Stage> reads = stages.stream().takeWhile(stage -> !stage.writes()).toList();
        found.stages(input, reads, 0);
        if (fetch != null && reads.size() == stages.size()) {
            found.document(input, reads, fetch.root());
        }
        return found.sites;
    }

    private void document(RowType input, List<Stage> before, Fetch.Node node) {
        if (node instanceof Fetch.Document document) {
            document.entries().forEach(entry -> document(input, before, entry.value()));
        } else if (node instanceof Fetch.Single single) {
            subquery(input, before, single.subquery(), single.item());
        } else if (node instanceof Fetch.Many many) {
            subquery(input, before, many.subquery(), many.item());
        }
    }

    private void subquery(RowType input, List<Stage> before, Fetch.Subquery subquery, Fetch.Node item) {
        List<Stage> stages = new ArrayList<>(Rows.plus(before, new Stage.Select(subquery.input())));
        stages.addAll(subquery.stages());
        stages(input, stages, before.size() + 1);
        document(input, stages, item);
    }

    private void stages(RowType input, List<Stage> stages, int first) {
        for (int index = first; index < stages.size(); index++) {
            if (stages.get(index) instanceof Stage.Match match) {
                block(
                        stages.subList(0, index),
                        index == 0 ? input : stages.get(index - 1).output(),
                        match.pattern());
            }
        }
    }

    private void block(List<Stage> before, RowType input, Conjunction block) {
        for (int index = 0; index < block.constraints().size(); index++) {
            Constraint constraint = block.constraints().get(index);
            if (constraint instanceof Constraint.Call call) {
                Stage.Match reaching = reaching(input, block, index);
                RowType arguments = new RowType(call.arguments().stream()
                        .distinct()
                        .map(reaching.output()::slot)
                        .toList());
                List<Stage> stages = new ArrayList<>(before);
                stages.addAll(List.of(reaching, new Stage.Select(arguments), new Stage.Distinct(arguments)));
                sites.add(new Site(call, stages, arguments));
            }
            for (Conjunction inner : blocks(constraint)) {
                Stage.Match reaching = reaching(input, block, index);
                block(Rows.plus(before, reaching), reaching.output(), inner);
            }
        }
    }

    private static List<Conjunction> blocks(Constraint constraint) {
        if (constraint instanceof Constraint.Or or) {
            return or.branches();
        } else if (constraint instanceof Constraint.Not not) {
            return List.of(not.body());
        }
        return constraint instanceof Constraint.Try attempt ? List.of(attempt.body()) : List.of();
    }

    /** The constraints before one, which are in an order in which they can run, and the later tests of their variables. */
    private static Stage.Match reaching(RowType input, Conjunction block, int end) {
        List<Constraint> constraints = new ArrayList<>(block.constraints().subList(0, end));
        Set<Variable> bound = new HashSet<>(input.variables());
        Set<Variable> optional = new HashSet<>();
        for (Constraint constraint : constraints) {
            for (Variable variable : Uses.of(constraint)) {
                if (bound.add(variable) && mayLeaveEmpty(constraint)) {
                    optional.add(variable);
                }
            }
        }
        block.constraints().stream()
                .skip(end)
                .filter(later -> later instanceof Constraint.Compare || later instanceof Constraint.Like)
                .filter(later -> bound.containsAll(Uses.of(later)))
                .forEach(constraints::add);
        Map<Variable, Sort> sorts = new LinkedHashMap<>(block.sorts());
        sorts.keySet().retainAll(bound);
        List<Slot> added = sorts.keySet().stream()
                .filter(variable -> input.indexOf(variable) < 0)
                .map(variable -> new Slot(variable, block.sort(variable), optional.contains(variable)))
                .toList();
        return new Stage.Match(new Conjunction(constraints, sorts), input.plus(added));
    }

    private static boolean mayLeaveEmpty(Constraint constraint) {
        return constraint instanceof Constraint.Call
                || !blocks(constraint).isEmpty()
                || (constraint instanceof Constraint.Let let && let.mayBeEmpty());
    }
}
