package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FunctionBody;
import dev.tufa.syntax.tree.ReducerCall;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypedVariable;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Scopes the stages of a pipeline in turn, tracking which variables each one adds to the row or drops. */
final class PipelineScoper {
    private final RowScope row;
    private final Variables variables;
    private final Callables callables;
    private final List<Step> steps = new ArrayList<>();

    PipelineScoper(RowScope row, Variables variables, Callables callables) {
        this.row = row;
        this.variables = variables;
        this.callables = callables;
    }

    /** Puts parameters or given variables in the first row. */
    List<Variable> declare(List<TypedVariable> declarations, Schema schema) {
        List<Variable> declared = new ArrayList<>();
        for (TypedVariable declaration : declarations) {
            declared.add(column(declaration.variable(), Category.of(declaration.type(), schema), "a declaration"));
        }
        return declared;
    }

    private Variable column(VariableName name, Category category, String stage) {
        RowScope.checkNamed(name, stage);
        Variable variable = variables.create(name);
        variables.use(variable, category, name.span());
        row.declare(variable, name.span());
        return variable;
    }

    List<Step> scope(List<Clause> clauses) {
        clauses.forEach(this::scopeClause);
        return List.copyOf(steps);
    }

    List<Step> scopeReads(List<Clause> clauses) {
        for (Clause clause : clauses) {
            if (clause.writes()) {
                throw new TufaException(
                        ErrorCode.WRITE_IN_FUNCTION,
                        "A function or a fetch subquery cannot change data.",
                        clause.span());
            }
        }
        return scope(clauses);
    }

    Body scopeBody(FunctionBody body) {
        scopeReads(body.clauses());
        List<Variable> returned = new ArrayList<>();
        Return result = body.result();
        if (result instanceof Return.All all) {
            returned.addAll(require(all.variables(), "return"));
        } else if (result instanceof Return.One one) {
            returned.addAll(require(one.variables(), "return"));
        } else if (result instanceof Return.Reduced reduced) {
            List<Step.Aggregate> aggregates = new ArrayList<>();
            for (ReducerCall reducer : reduced.reducers()) {
                Variable argument = argumentOf(reducer);
                Variable aggregate = variables.hidden();
                variables.use(aggregate, resultOf(reducer, argument), reducer.span());
                aggregates.add(new Step.Aggregate(aggregate, true, reducer, argument));
                returned.add(aggregate);
            }
            steps.add(new Step.Reduce(List.of(), aggregates));
        } else {
            Variable exists = variables.hidden();
            variables.use(exists, Category.VALUE, result.span());
            steps.add(new Step.Exists(exists));
            returned.add(exists);
        }
        return new Body(List.copyOf(steps), returned, result);
    }

    private void scopeClause(Clause clause) {
        if (clause instanceof Clause.Match match) {
            Step.Match step = new MatchScoper(row, variables, callables).scope(match.patterns());
            step.outputs().forEach(row::add);
            steps.add(step);
        } else if (clause.writes()) {
            Step.Change step = new ChangeScoper(row, variables, callables, clause).scope();
            step.outputs().forEach(row::add);
            steps.add(step);
        } else if (clause instanceof Clause.Select select) {
            List<Variable> kept =
                    require(select.variables(), "select").stream().distinct().toList();
            row.keepOnly(kept);
            steps.add(new Step.Modifier(clause, kept));
        } else if (clause instanceof Clause.OrderBy order) {
            List<VariableName> keys =
                    order.keys().stream().map(Clause.SortKey::variable).toList();
            steps.add(new Step.Modifier(clause, require(keys, "sort")));
        } else if (clause instanceof Clause.Require require) {
            steps.add(new Step.Modifier(clause, require(require.variables(), "require")));
        } else if (clause instanceof Clause.Reduce reduce) {
            scopeReduce(reduce);
        } else if (clause instanceof Clause.Emit emit) {
            scopeEmit(emit);
        } else {
            steps.add(new Step.Modifier(clause, List.of()));
        }
    }

    private List<Variable> require(List<VariableName> names, String stage) {
        return names.stream().map(name -> row.require(name, stage)).toList();
    }

    private void scopeReduce(Clause.Reduce reduce) {
        List<Variable> groups =
                require(reduce.groups(), "groupby").stream().distinct().toList();
        List<Optional<Variable>> arguments = reduce.reductions().stream()
                .map(reduction -> Optional.ofNullable(argumentOf(reduction.reducer())))
                .toList();
        row.keepOnly(groups);
        List<Step.Aggregate> aggregates = new ArrayList<>();
        for (Clause.Reduction reduction : reduce.reductions()) {
            Variable argument = arguments.get(aggregates.size()).orElse(null);
            Variable result = column(reduction.target().variable(), resultOf(reduction.reducer(), argument), "reduce");
            aggregates.add(new Step.Aggregate(result, reduction.target().optional(), reduction.reducer(), argument));
        }
        steps.add(new Step.Reduce(groups, aggregates));
    }

    private @Nullable Variable argumentOf(ReducerCall reducer) {
        VariableName name = reducer.variable();
        return name == null ? null : row.require(name, "reduce");
    }

    private Category resultOf(ReducerCall reducer, @Nullable Variable argument) {
        return reducer.name() == ReducerCall.Name.LIST && argument != null
                ? variables.category(argument).list()
                : Category.VALUE;
    }

    private void scopeEmit(Clause.Emit emit) {
        List<List<Optional<ScopedTerm>>> rows = new ArrayList<>();
        for (Clause.EmitRow written : emit.rows()) {
            if (written.cells().size() != emit.columns().size()) {
                throw new TufaException(
                                ErrorCode.WRONG_ARGUMENT_COUNT,
                                "This row has %d cells for %d columns."
                                        .formatted(
                                                written.cells().size(),
                                                emit.columns().size()),
                                written.span())
                        .withHint("Write _ for an empty cell.");
            }
            rows.add(written.cells().stream()
                    .map(cell -> cell.map(this::scopeCell))
                    .toList());
        }
        row.keepOnly(List.of());
        List<Variable> columns = new ArrayList<>();
        for (VariableName name : emit.columns()) {
            int index = columns.size();
            Set<Category> categories = EnumSet.noneOf(Category.class);
            rows.forEach(
                    cells -> cells.get(index).ifPresent(cell -> categories.add(Categories.ofCell(cell, variables))));
            Category mixed = categories.stream().anyMatch(Category::isList) ? Category.VALUE_LIST : Category.VALUE;
            columns.add(
                    column(name, categories.size() == 1 ? categories.iterator().next() : mixed, "emit"));
        }
        steps.add(new Step.Emit(columns, rows, emit.span()));
    }

    /** A cell's calls run in an optional match before the emit, so a call without answers gives an empty cell. */
    private ScopedTerm scopeCell(Term term) {
        MatchScoper match = new MatchScoper(row, variables, callables);
        List<Atom> calls = new ArrayList<>();
        ScopedTerm cell = match.terms().read(term, calls);
        if (calls.isEmpty()) {
            match.checkBound(Block.of(List.of(new Atom.Absent(cell, term.span()))));
            return cell;
        }
        Block optional = Block.of(List.of(new Atom.Nested(Connective.TRY, List.of(Block.of(calls)), term.span())));
        List<Variable> results =
                cell.reads().stream().filter(variable -> !variable.named()).toList();
        Atom reading = new Atom.Absent(cell, term.span());
        match.checkBound(Block.of(List.of(optional.atoms().get(0), reading)));
        steps.add(match.check(optional, results));
        return cell;
    }
}
