package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Return;
import dev.tufa.translator.graph.Components;
import dev.tufa.translator.typed.FunctionName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses unstratified recursion: a cycle of calls through a non-monotonic operator, such as negation, aggregation or
 * {@code limit}, has no least fixpoint.
 */
public final class Stratification {
    /**
     * A call in a function's body.
     *
     * @param barrier the non-monotonic operator that consumes the call's answers, or null if there is none
     */
    public record Edge(FunctionName callee, @Nullable String barrier, Span span) {}

    private final Map<FunctionName, List<Edge>> graph = new LinkedHashMap<>();

    private Stratification(Collection<ScopedFunction> functions) {
        functions.forEach(function -> graph.put(function.signature().name(), calls(function.body())));
    }

    /** Checks a set of functions, which must hold the whole of every cycle that it touches. */
    public static void check(Collection<ScopedFunction> functions) {
        Stratification strata = new Stratification(functions);
        Map<FunctionName, Set<FunctionName>> components = new HashMap<>();
        for (Set<FunctionName> members : Components.of(strata.graph.keySet(), strata::callees)) {
            members.forEach(member -> components.put(member, members));
        }
        strata.graph.forEach((caller, edges) -> {
            for (Edge edge : edges) {
                if (edge.barrier() != null
                        && components.getOrDefault(caller, Set.of()).contains(edge.callee())) {
                    throw strata.violation(caller, edge);
                }
            }
        });
    }

    /** The calls that a body makes. */
    public static List<Edge> calls(Body body) {
        List<Edge> edges = new ArrayList<>();
        String barrier = body.result() instanceof Return.One ? "returning one row" : null;
        for (int index = body.steps().size() - 1; index >= 0; index--) {
            Step step = body.steps().get(index);
            if (step instanceof Step.Match match) {
                collect(match.pattern(), barrier, edges);
            } else if (step instanceof Step.Reduce || step instanceof Step.Exists) {
                barrier = "an aggregate";
            } else if (step instanceof Step.Modifier modifier && picksRows(modifier.clause())) {
                barrier = "a sort, offset or limit";
            }
        }
        return edges;
    }

    private static boolean picksRows(Clause clause) {
        return clause instanceof Clause.OrderBy || clause instanceof Clause.Offset || clause instanceof Clause.Limit;
    }

    private static void collect(Block block, @Nullable String barrier, List<Edge> edges) {
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Call call) {
                edges.add(new Edge(call.function().name(), barrier, call.span()));
            } else if (atom instanceof Atom.Nested nested) {
                String inner = nested.connective() == Connective.OR ? barrier : "'" + nested.connective() + "'";
                nested.blocks().forEach(child -> collect(child, inner, edges));
            }
        }
    }

    private List<FunctionName> callees(FunctionName caller) {
        return graph.getOrDefault(caller, List.of()).stream().map(Edge::callee).toList();
    }

    private TufaException violation(FunctionName caller, Edge edge) {
        Map<FunctionName, FunctionName> reachedFrom = new HashMap<>(Map.of(edge.callee(), edge.callee()));
        Deque<FunctionName> pending = new ArrayDeque<>(List.of(edge.callee()));
        while (!pending.isEmpty()) {
            FunctionName next = pending.removeFirst();
            for (FunctionName callee : callees(next)) {
                if (reachedFrom.putIfAbsent(callee, next) == null) {
                    pending.addLast(callee);
                }
            }
        }
        Deque<String> cycle = new ArrayDeque<>(List.of(caller.written()));
        for (FunctionName at = caller; !at.equals(edge.callee()); ) {
            at = reachedFrom.getOrDefault(at, edge.callee());
            cycle.push(at.written());
        }
        String drawn = "%s -[%s]-> %s".formatted(caller.written(), edge.barrier(), String.join(" -> ", cycle));
        return new TufaException(
                        ErrorCode.UNSTRATIFIED_RECURSION,
                        "'%s' depends on itself through %s: %s.".formatted(caller.written(), edge.barrier(), drawn),
                        edge.span())
                .withHint(
                        "Keep the recursion in a function that returns a stream, and negate, aggregate or pick rows in a second function that calls it.");
    }
}
