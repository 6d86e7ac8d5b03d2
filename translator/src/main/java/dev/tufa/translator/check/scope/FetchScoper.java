package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.FetchValue;
import dev.tufa.syntax.tree.FunctionBody;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Resolves the variables of a {@code fetch}, and checks that each entry has a valid shape. */
final class FetchScoper {
    private static final String FETCH = "fetch";
    private static final String NOT_SCALAR = "A fetched function or block must return one thing in each row.";

    private final RowScope row;
    private final Variables variables;
    private final Callables callables;

    FetchScoper(RowScope row, Variables variables, Callables callables) {
        this.row = row;
        this.variables = variables;
        this.callables = callables;
    }

    Projection scope(FetchValue value) {
        if (value instanceof FetchValue.Entries document) {
            return scopeEntries(document);
        } else if (value instanceof FetchValue.AllAttributes all) {
            return new Projection.AllAttributes(row.require(all.owner(), FETCH), all.span());
        } else if (value instanceof FetchValue.Single single) {
            return scopeTerm(single.term(), false);
        } else if (value instanceof FetchValue.Many many) {
            return scopeTerm(many.term(), true);
        } else if (value instanceof FetchValue.SingleBlock block) {
            return scopeBlock(block.body(), false);
        } else if (value instanceof FetchValue.ManyBlock block) {
            return scopeBlock(block.body(), true);
        }
        return scopeSubquery((FetchValue.Subquery) value);
    }

    private Projection scopeEntries(FetchValue.Entries document) {
        Map<String, Projection> entries = new LinkedHashMap<>();
        for (FetchValue.Entry entry : document.entries()) {
            if (entries.put(entry.key(), scope(entry.value())) != null) {
                throw new TufaException(
                        ErrorCode.DUPLICATE_NAME,
                        "The key '" + entry.key() + "' appears twice in one object.",
                        entry.span());
            }
        }
        return new Projection.Entries(entries);
    }

    private Projection scopeTerm(Term term, boolean many) {
        if (term instanceof VariableName name) {
            return new Projection.Computed(ScopedTerm.of(row.require(name, FETCH), name.span()));
        }
        if (term instanceof Term.Field field && field.owner() instanceof VariableName name) {
            Variable owner = row.require(name, FETCH);
            ScopedTerm formula =
                    new MatchScoper(row, variables, callables).terms().read(term, new ArrayList<>());
            return new Projection.Attribute(owner, formula, field, many);
        }
        if (term instanceof Term.Call call) {
            callables.find(call.function().text()).ifPresent(function -> checkCall(function, many, call.span()));
        }
        RowScope inner = row.nested();
        MatchScoper match = new MatchScoper(inner, variables, callables);
        List<Atom> atoms = new ArrayList<>();
        ScopedTerm formula = match.terms().read(term, atoms);
        List<Atom> reading = new ArrayList<>(atoms);
        reading.add(new Atom.Absent(formula, term.span()));
        match.checkBound(Block.of(reading));
        if (atoms.isEmpty()) {
            return new Projection.Computed(
                    many ? formula.within(new Term.ListLiteral(List.of(term), term.span())) : formula);
        }
        List<Variable> results =
                formula.reads().stream().filter(variable -> !variable.named()).toList();
        Step step = match.check(Block.of(atoms), results);
        return new Projection.Subquery(inner.correlated(), List.of(step), new Projection.Computed(formula), many);
    }

    private static void checkCall(Signature function, boolean many, Span span) {
        if (function.results().size() != 1) {
            throw notScalar(span);
        }
        if (function.syntax().stream() && !many) {
            throw unwrappedStream(span);
        }
    }

    private Projection scopeBlock(FunctionBody syntax, boolean many) {
        RowScope inner = row.nested();
        Body body = new PipelineScoper(inner, variables, callables).scopeBody(syntax);
        if (body.result() instanceof Return.All && !many) {
            throw unwrappedStream(syntax.span());
        }
        if (body.returned().size() != 1 && !(many && body.result() instanceof Return.Reduced)) {
            throw notScalar(body.result().span());
        }
        return new Projection.Returning(inner.correlated(), body, many);
    }

    private Projection scopeSubquery(FetchValue.Subquery subquery) {
        RowScope inner = row.nested();
        List<Step> steps = new PipelineScoper(inner, variables, callables).scopeReads(subquery.clauses());
        FetchValue.Document fetch = subquery.fetch();
        if (fetch == null) {
            throw new TufaException(
                    ErrorCode.INVALID_FETCH, "A subquery must end in 'fetch' or 'return'.", subquery.span());
        }
        Projection item = new FetchScoper(inner, variables, callables).scope(fetch);
        return new Projection.Subquery(inner.correlated(), steps, item, true);
    }

    private static TufaException notScalar(Span span) {
        return new TufaException(ErrorCode.INVALID_FETCH, NOT_SCALAR, span)
                .withHint("For several things, use a subquery in [ ] that ends in its own fetch.");
    }

    private static TufaException unwrappedStream(Span span) {
        return new TufaException(ErrorCode.INVALID_FETCH, "This gives a stream, where the key takes one value.", span)
                .withHint("Put it in [ ] to collect a list.");
    }
}
