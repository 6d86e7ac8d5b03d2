package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.TypeName;
import dev.tufa.syntax.tree.TypedVariable;
import dev.tufa.translator.check.scope.Body;
import dev.tufa.translator.check.scope.Projection;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.check.scope.ScopedQuery;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The entry to elaboration: turns a scoped query or function into its typed form. */
public final class Elaborator {
    private Elaborator() {}

    /** The typed form of a query. {@code resolve} is asked last for the functions that the query can reach. */
    public static TypedQuery query(
            ScopedQuery query,
            List<TypedVariable> declarations,
            Context context,
            Supplier<Map<FunctionName, TypedFunction>> resolve) {
        RowType given = declared(query.given(), declarations, context);
        Columns columns = new Columns(given);
        List<Stage> stages = new PipelineBuilder(context, columns).build(query.steps());
        Projection projection = query.fetch();
        Fetch fetch = projection == null ? null : new Fetch(new FetchBuilder(context, columns).build(projection));
        Map<FunctionName, TypedFunction> functions = resolve.get();
        return new TypedQuery(given, stages, fetch, functions, context.warnings());
    }

    /** The typed form of a function. A row that lacks a result not declared optional is not returned. */
    public static TypedFunction function(ScopedFunction function, Context context) {
        FunctionDefinition syntax = function.signature().syntax();
        RowType parameters = declared(function.parameters(), syntax.parameters(), context);
        List<Sort> resultSorts =
                syntax.results().stream().map(context.universe()::sort).toList();
        Columns columns = new Columns(parameters);
        Body body = function.body();
        List<Stage> stages = new PipelineBuilder(context, columns).buildBody(body.steps());
        List<Slot> results = new ArrayList<>();
        Set<Variable> required = new LinkedHashSet<>();
        for (Variable variable : body.returned()) {
            int index = results.size();
            checkResult(function, index, columns.sort(variable), resultSorts.get(index), context);
            boolean optional = syntax.results().get(index).optional();
            if (!optional && columns.slot(variable).optional()) {
                required.add(variable);
            }
            Variable column = new Variable(context.variables().hidden().id(), variable.name(), variable.named());
            results.add(new Slot(column, resultSorts.get(index), optional));
        }
        if (!required.isEmpty()) {
            required.forEach(columns::require);
            stages.add(new Stage.Require(List.copyOf(required), columns.snapshot()));
        }
        return new TypedFunction(
                function.signature().name(), parameters, stages, body.returned(), body.returns(), new RowType(results));
    }

    private static void checkResult(ScopedFunction function, int index, Sort actual, Sort declared, Context context) {
        if (Sorts.within(actual, declared)) {
            return;
        }
        FunctionDefinition syntax = function.signature().syntax();
        String hint = "Change the signature, or narrow the variable with 'isa'.";
        if (declared instanceof Sort.Values) {
            hint = actual instanceof Sort.Values
                    ? "Change the signature, or convert with integer(), decimal(), double() or string()."
                    : "To return an attribute's value, assign it first, as in 'let $value = $attribute;'.";
        }
        throw new TufaException(
                        ErrorCode.RETURN_MISMATCH,
                        "Result %d of '%s' is declared as '%s', but can be %s."
                                .formatted(
                                        index + 1,
                                        syntax.name().text(),
                                        syntax.results().get(index).span().text(),
                                        context.describe(actual)),
                        function.body().result().span())
                .withHint(hint);
    }

    private static RowType declared(List<Variable> variables, List<TypedVariable> declarations, Context context) {
        List<Slot> slots = new ArrayList<>();
        for (TypedVariable declaration : declarations) {
            TypeName type = declaration.type();
            slots.add(new Slot(variables.get(slots.size()), context.universe().sort(type), type.optional()));
        }
        return new RowType(slots);
    }
}
