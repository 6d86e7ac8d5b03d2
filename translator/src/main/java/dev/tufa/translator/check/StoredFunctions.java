package dev.tufa.translator.check;

import dev.tufa.error.TufaException;
import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.Callables;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.check.scope.Signature;
import dev.tufa.translator.check.scope.Stratification;
import dev.tufa.translator.check.source.SourceRecorder;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.typed.FunctionName;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The functions of one schema, each checked once, when it is first needed. Thread-safe. */
final class StoredFunctions {
    private final Schema schema;
    private final Universe universe;
    private final Map<String, Signature> signatures = new ConcurrentHashMap<>();
    private final Map<String, ScopedFunction> scoped = new HashMap<>();
    private final Map<String, CheckedFunction> checked = new HashMap<>();
    private final Set<String> stratified = new HashSet<>();
    private final Callables callables;

    StoredFunctions(Universe universe) {
        this.schema = universe.schema();
        this.universe = universe;
        Set<String> names =
                schema.functions().stream().map(StoredFunction::name).collect(Collectors.toSet());
        callables = new Callables(names, this::signature, null);
    }

    Callables callables() {
        return callables;
    }

    private Signature signature(String name) {
        return signatures.computeIfAbsent(
                name,
                key -> Signature.of(
                        new FunctionName(key),
                        schema.function(key).orElseThrow().syntax(),
                        schema));
    }

    /** Runs the checks that need no types. */
    synchronized ScopedFunction scope(String name) {
        return scoped.computeIfAbsent(
                name, key -> within(key, () -> ScopedFunction.of(signature(key), callables, schema)));
    }

    /** Checks the recursion of these functions, and of all that they reach. */
    synchronized void stratify(Collection<String> roots) {
        Map<String, ScopedFunction> reached = new LinkedHashMap<>();
        Deque<String> pending = new ArrayDeque<>(roots);
        for (String name = pending.poll(); name != null; name = pending.poll()) {
            if (!stratified.contains(name) && !reached.containsKey(name)) {
                ScopedFunction function = scope(name);
                reached.put(name, function);
                Stratification.calls(function.body())
                        .forEach(edge -> pending.add(edge.callee().name()));
            }
        }
        Stratification.check(reached.values());
        stratified.addAll(reached.keySet());
    }

    synchronized CheckedFunction check(String name) {
        stratify(List.of(name));
        return checked.computeIfAbsent(name, key -> type(scope(key), Observer.NONE));
    }

    /** The body with its text. It is scoped anew, since elaboration adds variables. */
    SourcedBody source(String name) {
        ScopedFunction function = ScopedFunction.of(signature(name), callables, schema);
        SourceRecorder recorder = new SourceRecorder();
        return recorder.function(function, type(function, recorder).function(), true);
    }

    /** Retries with abstract types allowed, since a stored function may use one that has no concrete subtype yet. */
    private CheckedFunction type(ScopedFunction function, Observer observer) {
        try {
            return CheckedFunction.of(function, universe, observer);
        } catch (TufaException concreteFailure) {
            return within(
                    function.signature().name().name(),
                    () -> CheckedFunction.of(function, Universe.withAbstract(schema), observer));
        }
    }

    private static <T> T within(String name, Supplier<T> check) {
        try {
            return check.get();
        } catch (TufaException failure) {
            throw failure.withMessage("In the stored function '" + name + "': " + failure.getMessage());
        }
    }
}
