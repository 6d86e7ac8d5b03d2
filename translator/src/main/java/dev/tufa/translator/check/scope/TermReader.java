package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.ArithmeticOperator;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Target;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Resolves the names in terms and assignments. Each function call is moved out of its term into an atom. */
final class TermReader {
    private final NameResolver names;
    private final Callables callables;
    private final Set<Variable> indices = new LinkedHashSet<>();
    private final Set<Variable> freeIndices = new HashSet<>();

    TermReader(NameResolver names, Callables callables) {
        this.names = names;
        this.callables = callables;
    }

    /** The variables seen so far as a whole index, as in {@code $list[$i]}. */
    Set<Variable> indices() {
        return indices;
    }

    /** Has the next use of each of these variables as an index bind it to every position of the list. */
    void rangeOver(Collection<Variable> unbound) {
        freeIndices.addAll(unbound);
    }

    ScopedTerm read(Term term, List<Atom> atoms) {
        IdentityHashMap<Term, Variable> meanings = new IdentityHashMap<>(2);
        List<Variable> reads = new ArrayList<>();
        collect(term, atoms, (part, variable) -> {
            meanings.put(part, variable);
            reads.add(variable);
        });
        return new ScopedTerm(term, meanings, reads);
    }

    private void collect(Term term, List<Atom> atoms, BiConsumer<Term, Variable> found) {
        if (term instanceof VariableName name) {
            found.accept(term, names.resolve(name));
        } else if (term instanceof Term.Call call && !isOperation(call)) {
            Variable result = names.hidden();
            readCall(call, List.of(result), Set.of(), atoms);
            found.accept(term, result);
        } else if (term instanceof Term.Call call && Callables.isCoalesce(call)) {
            call.arguments().forEach(argument -> collectOptional(argument, atoms, found));
        } else {
            parts(term).forEach(part -> collect(part, atoms, found));
        }
        if (term instanceof Term.Index index && index.index() instanceof VariableName name && !name.isAnonymous()) {
            Variable position = names.resolve(name);
            indices.add(position);
            if (freeIndices.remove(position)) {
                atoms.add(new Atom.Each(position, indicesOf(read(index.list(), atoms)), index.span()));
            }
        }
    }

    /** A call without answers leaves this term empty, where elsewhere it drops the row. */
    private void collectOptional(Term term, List<Atom> atoms, BiConsumer<Term, Variable> found) {
        List<Atom> own = new ArrayList<>();
        collect(term, own, found);
        if (own.stream().anyMatch(Atom.Call.class::isInstance)) {
            atoms.add(new Atom.Nested(Connective.TRY, List.of(Block.of(own)), term.span()));
        } else {
            atoms.addAll(own);
        }
    }

    private static ScopedTerm indicesOf(ScopedTerm list) {
        Span span = list.span();
        Term length = new Term.Call(new Label(null, "len", span), List.of(list.term()), span);
        Term last = new Term.Binary(length, ArithmeticOperator.SUBTRACT, integer(1, span), span);
        return list.within(new Term.Range(integer(0, span), last, span));
    }

    private static Term integer(long value, Span span) {
        return new Term.Literal(Value.of(value), Term.Literal.FIXED, span);
    }

    static List<Term> parts(Term term) {
        if (term instanceof Term.Group group) {
            return List.of(group.inner());
        } else if (term instanceof Term.Binary binary) {
            return List.of(binary.left(), binary.right());
        } else if (term instanceof Term.Call call) {
            return call.arguments();
        } else if (term instanceof Term.ListLiteral list) {
            return list.elements();
        } else if (term instanceof Term.Range range) {
            return List.of(range.from(), range.to());
        } else if (term instanceof Term.Index index) {
            return List.of(index.list(), index.index());
        } else if (term instanceof Term.Slice slice) {
            return List.of(slice.list(), slice.from(), slice.to());
        } else if (term instanceof Term.Field field) {
            return List.of(field.owner());
        } else if (term instanceof Term.StructLiteral struct) {
            return struct.fields().stream().map(Term.FieldValue::value).toList();
        }
        return List.of();
    }

    private boolean isOperation(Term.Call call) {
        String name = call.function().text();
        return callables.find(name).isEmpty() && Callables.isOperation(name);
    }

    /** Reads {@code let targets = value}. */
    void readLet(Statement.Let let, List<Atom> atoms) {
        if (let.targets().get(0) instanceof Target.Destructuring struct) {
            destructure(struct, read(let.value(), atoms), atoms);
            return;
        }
        List<Target.Binding> targets =
                let.targets().stream().map(Target.Binding.class::cast).toList();
        List<Atom> own = new ArrayList<>();
        if (let.value() instanceof Term.Call call && !isOperation(call)) {
            assignCall(call, targets, own);
        } else {
            Target.Binding target = onlyTarget(targets, let.span());
            Variable variable = names.resolve(target.variable());
            ScopedTerm value = read(let.value(), own);
            own.add(new Atom.Assign(variable, value, target.optional(), let.span()));
        }
        boolean calls = own.size() > 1 || !(own.get(0) instanceof Atom.Assign);
        if (calls && targets.stream().allMatch(Target.Binding::optional)) {
            atoms.add(new Atom.Nested(Connective.TRY, List.of(Block.of(own)), let.span()));
        } else {
            atoms.addAll(own);
        }
    }

    /** Reads {@code let targets in source}, over a function's rows or a list's items. */
    void readLetIn(Statement.LetIn let, List<Atom> atoms) {
        if (let.source() instanceof Term.Call call && !isOperation(call) && !returnsOneList(call)) {
            assignCall(call, let.targets(), atoms);
            return;
        }
        Variable target = names.resolve(onlyTarget(let.targets(), let.span()).variable());
        ScopedTerm list = read(let.source(), atoms);
        atoms.add(new Atom.Each(target, list, let.span()));
    }

    private boolean returnsOneList(Term.Call call) {
        return callables
                .find(call.function().text())
                .filter(function ->
                        !function.syntax().stream() && function.results().size() == 1)
                .filter(function -> function.results().get(0).isList())
                .isPresent();
    }

    private static Target.Binding onlyTarget(List<Target.Binding> targets, Span span) {
        if (targets.size() != 1) {
            throw new TufaException(
                    ErrorCode.WRONG_ARGUMENT_COUNT,
                    "An expression gives one value, but %d variables are assigned.".formatted(targets.size()),
                    span);
        }
        return targets.get(0);
    }

    private void destructure(Target.Destructuring struct, ScopedTerm value, List<Atom> atoms) {
        for (Target.FieldTarget field : struct.fields()) {
            ScopedTerm part = value.within(new Term.Field(value.term(), field.field(), false, field.span()));
            if (field.target() instanceof Target.Binding target) {
                atoms.add(new Atom.Assign(names.resolve(target.variable()), part, target.optional(), field.span()));
            } else if (field.target() instanceof Target.Destructuring inner) {
                destructure(inner, part, atoms);
            }
        }
    }

    private void assignCall(Term.Call call, List<Target.Binding> targets, List<Atom> atoms) {
        List<Variable> results = new ArrayList<>();
        Set<Variable> optional = new LinkedHashSet<>();
        for (Target.Binding target : targets) {
            Variable result = names.resolve(target.variable());
            results.add(result);
            if (target.optional()) {
                optional.add(result);
            }
        }
        readCall(call, results, optional, atoms);
    }

    private void readCall(Term.Call call, List<Variable> results, Set<Variable> optional, List<Atom> atoms) {
        String name = call.function().text();
        Optional<Signature> function = callables.find(name);
        List<ScopedTerm> arguments = new ArrayList<>();
        if (function.isPresent()) {
            List<Category> parameters = function.get().parameters();
            checkCounts(call, parameters.size(), function.get().results().size(), results.size());
            for (Term argument : call.arguments()) {
                boolean instance = parameters.get(arguments.size()) == Category.INSTANCE;
                arguments.add(instance ? readInstance(argument, atoms) : read(argument, atoms));
            }
            atoms.add(new Atom.Call(function.get(), arguments, results, optional, call.span()));
            return;
        }
        SchemaLookup lookup =
                SchemaLookup.named(Callables.unqualified(name)).orElseThrow(() -> callables.unknown(call.function()));
        checkCounts(call, lookup.argumentCount(), lookup.resultCount(), results.size());
        for (Term argument : call.arguments()) {
            arguments.add(readTypeOrValue(lookup.takesType(arguments.size()) ? asLabel(argument) : argument, atoms));
        }
        atoms.add(new Atom.Lookup(lookup, arguments, results, call.span()));
    }

    private ScopedTerm readInstance(Term term, List<Atom> atoms) {
        ScopedTerm formula = read(term, atoms);
        if (!(term instanceof Term.Index)) {
            return formula;
        }
        Variable item = names.hidden();
        atoms.add(new Atom.Assign(item, formula, false, term.span()));
        return ScopedTerm.of(item, term.span());
    }

    /** The parser reads an argument such as {@code P2Y} as a duration, but where a type is needed it is a label. */
    private static Term asLabel(Term term) {
        return term instanceof Term.Literal literal
                        && literal.value() instanceof Value.DurationValue
                        && !literal.isParameter()
                ? new Label(null, term.span().text(), term.span())
                : term;
    }

    private ScopedTerm readTypeOrValue(Term term, List<Atom> atoms) {
        if (!(term instanceof Label label)) {
            return read(term, atoms);
        }
        Variable type = names.hidden();
        Node condition = new TypeConstraint.Labelled(label, List.of(), label.span());
        atoms.add(new Atom.OfSchema(new TypeTerm.Var(type), condition, null, label.span()));
        return ScopedTerm.of(type, label.span());
    }

    private static void checkCounts(Term.Call call, int parameters, int returned, int assigned) {
        Callables.checkArgumentCount(call, parameters);
        if (assigned != returned) {
            throw new TufaException(
                            ErrorCode.WRONG_ARGUMENT_COUNT,
                            "'%s' returns %d in each row, but this place takes %d."
                                    .formatted(call.function().text(), returned, assigned),
                            call.span())
                    .withHint("Assign one variable to each result with 'let'; $_ discards one.");
        }
    }
}
