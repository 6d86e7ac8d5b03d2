package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.translator.graph.Components;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.TypedQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Measures the rows and time of each function that a query calls. The query's own plan merges functions into their
 * callers, so each is run alone, for the distinct arguments that reach it.
 */
public final class FunctionProfile {

    /** The plan may start from a call's results, and so do far less than all the calls would. They are therefore sampled. */
    private static final int MOST_CALLS = 100;

    private final TypedQuery query;
    private final Execution execution;
    private final Fresh fresh = new Fresh();
    private final FiniteCalls finite;
    private final Compilation compilation;
    private final Map<FunctionName, List<CallSites.Site>> sites = new HashMap<>();
    private final IdentityHashMap<CallSites.Site, ReadStatement> reads = new IdentityHashMap<>();
    private final Map<FunctionName, Set<List<Datum>>> arguments = new HashMap<>();
    private final List<String> lines = new ArrayList<>();

    private FunctionProfile(TypedQuery query, List<ReadStatement> planned, Compilation plain, Execution execution) {
        this.query = query;
        this.execution = DepthBound.at(execution, DepthBound.SAMPLED);
        finite = new EndlessFunctions(query, planned, execution, fresh).sample();
        compilation = new Compilation(plain.schema(), finite.withCopies(query.functions()), plain.rewrites());
        query.functions()
                .forEach((name, function) ->
                        sites.put(name, CallSites.of(function.parameters(), function.body(), null)));
    }

    /** A line for each function, callers first.  Without input, the query calls none. */
    public static List<String> of(
            TypedQuery query,
            List<Datum[]> input,
            List<ReadStatement> planned,
            Compilation compilation,
            Execution execution) {
        if (query.functions().keySet().stream().allMatch(name -> name.written().contains("#")) || input.isEmpty()) {
            return List.of();
        }
        FunctionProfile profile = new FunctionProfile(query, planned, compilation, execution);
        return Trial.orElse(
                execution.session(),
                () -> profile.measure(input),
                failure ->
                        Rows.plus(profile.lines, "a function failed when it was run alone: " + failure.getMessage()));
    }

    private List<String> measure(List<Datum[]> input) {
        CallSites.of(query.given(), query.stages(), query.fetch()).forEach(site -> follow(site, query.given(), input));
        List<Set<FunctionName>> components =
                new ArrayList<>(Components.of(query.functions().keySet(), this::callees));
        Collections.reverse(components);
        for (Set<FunctionName> component : components) {
            Map<FunctionName, List<Datum[]>> entering = new HashMap<>();
            component.forEach(name -> entering.put(name, rows(argumentsOf(name))));
            if (component.size() > 1
                    || !component.containsAll(callees(component.iterator().next()))) {
                followAll(component);
            }
            for (FunctionName name : new TreeSet<>(component)) {
                List<Datum[]> outer = entering.getOrDefault(name, List.of());
                if (!name.written().contains("#")) {
                    lines.add("fun " + name.written() + ": "
                            + run(name, outer.isEmpty() ? rows(argumentsOf(name)) : outer));
                }
            }
        }
        return lines;
    }

    /** Finds the arguments of all calls that a recursion makes, until there are no new ones. */
    private void followAll(Set<FunctionName> component) {
        Map<FunctionName, Integer> followed = new HashMap<>();
        boolean more = true;
        while (more) {
            more = false;
            for (FunctionName name : component) {
                List<Datum[]> all = rows(argumentsOf(name));
                List<Datum[]> added = all.subList(followed.getOrDefault(name, 0), all.size());
                followed.put(name, all.size());
                if (!added.isEmpty()) {
                    more = !finite.isEndless(name);
                    sites.getOrDefault(name, List.of())
                            .forEach(site -> follow(site, function(name).parameters(), added));
                }
            }
        }
    }

    private void follow(CallSites.Site site, RowType input, List<Datum[]> rows) {
        ReadStatement read = reads.computeIfAbsent(
                site,
                key -> compilation.perRow(
                        input,
                        Rows.plus(finite.within(site.stages()), new Stage.Limit(MOST_CALLS, site.arguments())),
                        site.arguments()));
        for (List<Datum[]> found : read.forEach(execution, rows)) {
            found.stream()
                    .map(row -> site.call().arguments().stream()
                            .map(variable -> row[site.arguments().indexOf(variable)])
                            .toList())
                    .filter(cells -> cells.stream().allMatch(Objects::nonNull))
                    .forEach(argumentsOf(site.call().function())::add);
        }
    }

    private String run(FunctionName name, List<Datum[]> calls) {
        if (calls.isEmpty()) {
            return "calls 0";
        }
        TypedFunction function = function(name);
        RowType parameters = Rows.renamed(function.parameters(), fresh);
        Stage.Match call = Rows.call(name, parameters, Rows.renamed(function.results(), fresh));
        Stage count = Rows.count(fresh.variable());
        ReadStatement read =
                compilation.whole(parameters, Rows.plus(finite.within(List.of(call)), count), count.output());
        read.open(execution, calls).drain();
        // The first run also compiled the statement.
        long started = System.nanoTime();
        long rows = Rows.integer(read.open(execution, calls).drain().get(0)[0]);
        return String.format(
                Locale.ROOT,
                "calls %d%s, rows %d%s, %.3f ms",
                calls.size(),
                calls.size() == MOST_CALLS ? " (a sample)" : "",
                rows,
                finite.isEndless(name) ? " or more" : "",
                (System.nanoTime() - started) / 1e6);
    }

    private Set<List<Datum>> argumentsOf(FunctionName name) {
        return arguments.computeIfAbsent(name, key -> new LinkedHashSet<>());
    }

    private static List<Datum[]> rows(Set<List<Datum>> cells) {
        return cells.stream()
                .limit(MOST_CALLS)
                .map(row -> row.toArray(Datum[]::new))
                .toList();
    }

    private List<FunctionName> callees(FunctionName name) {
        return sites.getOrDefault(name, List.of()).stream()
                .map(site -> site.call().function())
                .toList();
    }

    private TypedFunction function(FunctionName name) {
        return Objects.requireNonNull(query.functions().get(name));
    }
}
