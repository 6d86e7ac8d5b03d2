package dev.tufa.translator.check;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.describe.Conflicts;
import dev.tufa.translator.check.describe.Describer;
import dev.tufa.translator.check.describe.Findings;
import dev.tufa.translator.check.describe.TracedQuery;
import dev.tufa.translator.check.elaborate.Context;
import dev.tufa.translator.check.elaborate.Elaborator;
import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.Callables;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.check.scope.ScopedQuery;
import dev.tufa.translator.check.scope.Signature;
import dev.tufa.translator.check.scope.Stratification;
import dev.tufa.translator.check.source.SourceRecorder;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.check.source.SourcedQuery;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.Wording;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.TypedQuery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Scopes and types queries against one schema. It is thread-safe and caches stored functions, so keep it. */
public final class Checker {
    private final Schema schema;
    private final Universe universe;
    private final StoredFunctions stored;

    private Checker(Schema schema) {
        this.schema = schema;
        universe = Universe.concrete(schema);
        stored = new StoredFunctions(universe);
    }

    public static Checker of(Schema schema) {
        return new Checker(schema);
    }

    public Schema schema() {
        return schema;
    }

    /** The typed form of a query, or a {@link TufaException} that says what is wrong with it. */
    public TypedQuery check(Query.Pipeline query) {
        return elaborate(scope(query), Observer.NONE, function -> CheckedFunction.of(function, universe));
    }

    /** As {@link #check}, for a query that is to be run with its structure. */
    public TracedQuery trace(Query.Pipeline query, Wording wording) {
        Scoped scoped = scope(query);
        Findings findings = new Findings();
        TypedQuery typed = elaborate(scoped, findings, function -> CheckedFunction.of(function, universe));
        return new Describer(universe, wording).trace(scoped.query(), typed, findings);
    }

    /** As {@link #check}, for a read whose answers are to be proved. Its stored functions are checked anew. */
    public SourcedQuery source(Query.Pipeline query) {
        Scoped scoped = scope(query);
        Map<FunctionName, SourcedBody> bodies = new HashMap<>();
        SourceRecorder recorder = new SourceRecorder();
        TypedQuery typed = elaborate(scoped, recorder, function -> {
            SourceRecorder own = new SourceRecorder();
            CheckedFunction checked = CheckedFunction.of(function, universe, own);
            bodies.put(checked.function().name(), own.function(function, checked.function(), false));
            return checked;
        });
        for (FunctionName name : typed.functions().keySet()) {
            if (schema.function(name.name()).isPresent()) {
                bodies.put(name, stored.source(name.name()));
            }
        }
        return new SourcedQuery(typed, recorder.query(query, scoped.query(), typed), bodies);
    }

    /** Checks a query, and describes it with the types that were inferred. */
    public Analysis analyse(Query.Pipeline query, Wording wording) {
        Scoped scoped = scope(query);
        Describer describer = new Describer(universe, wording);
        List<Analysis.Function> preamble = new ArrayList<>();
        Findings findings = new Findings();
        try {
            TypedQuery typed = elaborate(scoped, findings, function -> {
                Findings own = new Findings();
                CheckedFunction checked = CheckedFunction.of(function, universe, own);
                preamble.add(describer.analyse(function, checked.function(), own));
                return checked;
            });
            return describer.analyse(scoped.query(), typed, findings, List.copyOf(preamble));
        } catch (TufaException failure) {
            throw Conflicts.named(failure, scoped.query().steps());
        }
    }

    private record Scoped(Query.Pipeline syntax, ScopedQuery query, List<ScopedFunction> functions) {}

    private Scoped scope(Query.Pipeline query) {
        Map<String, Signature> signatures = preambleSignatures(query.preamble());
        Callables callables = new Callables(
                signatures.keySet(), name -> Objects.requireNonNull(signatures.get(name)), stored.callables());
        List<ScopedFunction> functions = signatures.values().stream()
                .map(signature -> ScopedFunction.of(signature, callables, schema))
                .toList();
        ScopedQuery scoped = ScopedQuery.of(query, callables, schema);
        Stratification.check(functions);
        return new Scoped(query, scoped, functions);
    }

    private TypedQuery elaborate(
            Scoped scoped, Observer observer, Function<ScopedFunction, CheckedFunction> checkFunction) {
        Map<FunctionName, CheckedFunction> preamble = new HashMap<>();
        scoped.functions()
                .forEach(function -> preamble.put(function.signature().name(), checkFunction.apply(function)));
        Context context =
                new Context(new FunctionName(""), universe, scoped.query().variables(), observer);
        return Elaborator.query(scoped.query(), scoped.syntax().given(), context, () -> resolve(context, preamble));
    }

    /** A stored function, which must exist, and all the functions that it can reach. */
    public Map<FunctionName, TypedFunction> functionsFrom(String name) {
        return typed(reachable(List.of(new FunctionName(name)), Map.of()), List.of());
    }

    /** The typed form of a stored function, which must exist. */
    public TypedFunction function(String name) {
        return stored.check(name).function();
    }

    /**
     * Checks the variables and the signatures of the functions that are new or changed since an earlier
     * schema. Types and recursion wait for the commit, since later queries may still repair them.
     */
    public void checkFunctionsAtDefinition(Schema before) {
        for (StoredFunction function : schema.functions()) {
            if (before.function(function.name()).filter(function::equals).isEmpty()) {
                stored.scope(function.name());
            }
        }
    }

    /** Checks all stored functions in full. */
    public void checkFunctionsAtCommit() {
        List<String> names =
                schema.functions().stream().map(StoredFunction::name).toList();
        stored.stratify(names);
        names.forEach(stored::check);
    }

    /** A {@code with} function hides a stored one from the query, but not from other stored functions. */
    private Map<String, Signature> preambleSignatures(List<FunctionDefinition> definitions) {
        Map<String, Signature> signatures = new LinkedHashMap<>();
        for (FunctionDefinition definition : definitions) {
            String name = definition.name().text();
            definition.annotations().stream()
                    .filter(annotation -> annotation.name() == AnnotationName.MATERIALIZED)
                    .forEach(annotation -> {
                        throw new TufaException(
                                        ErrorCode.ILLEGAL_ANNOTATION,
                                        "@materialized cannot stand on a 'with' function.",
                                        annotation.span())
                                .withHint("Store the function with 'define'.");
                    });
            FunctionName unique =
                    schema.function(name).isPresent() ? FunctionName.hiding(name) : new FunctionName(name);
            if (signatures.put(name, Signature.of(unique, definition, schema)) != null) {
                throw new TufaException(
                        ErrorCode.DUPLICATE_NAME,
                        "The query has two functions called '" + name + "'.",
                        definition.name().span());
            }
        }
        return signatures;
    }

    /** The functions that a query can reach. Their warnings become the query's too. */
    private Map<FunctionName, TypedFunction> resolve(Context query, Map<FunctionName, CheckedFunction> preamble) {
        Collection<CheckedFunction> reached = reachable(query.called(), preamble);
        reached.forEach(function -> function.warnings().forEach(query::warn));
        return typed(reached, query.helpers());
    }

    private Collection<CheckedFunction> reachable(
            Collection<FunctionName> roots, Map<FunctionName, CheckedFunction> preamble) {
        Map<FunctionName, CheckedFunction> reached = new LinkedHashMap<>();
        Deque<FunctionName> pending = new ArrayDeque<>(roots);
        for (FunctionName name = pending.poll(); name != null; name = pending.poll()) {
            if (!reached.containsKey(name)) {
                CheckedFunction local = preamble.get(name);
                CheckedFunction found = local == null ? stored.check(name.name()) : local;
                reached.put(name, found);
                pending.addAll(found.called());
            }
        }
        return reached.values();
    }

    /** The caller's own helpers, and then each function with its helpers. */
    private static Map<FunctionName, TypedFunction> typed(
            Collection<CheckedFunction> checked, List<TypedFunction> ownHelpers) {
        Map<FunctionName, TypedFunction> functions = new LinkedHashMap<>();
        ownHelpers.forEach(helper -> functions.put(helper.name(), helper));
        for (CheckedFunction found : checked) {
            functions.put(found.function().name(), found.function());
            found.helpers().forEach(helper -> functions.put(helper.name(), helper));
        }
        return functions;
    }
}
