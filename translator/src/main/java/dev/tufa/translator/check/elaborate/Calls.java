package dev.tufa.translator.check.elaborate;

import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.TypeName;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.List;

/** Builds a call of a user-defined function, converting each argument to its parameter's type. */
final class Calls {
    private Calls() {}

    static void build(Atom.Call call, Draft draft, Context context) {
        FunctionDefinition syntax = call.function().syntax();
        List<Variable> arguments = new ArrayList<>();
        for (ScopedTerm argument : call.arguments()) {
            Sort parameter = context.universe()
                    .sort(syntax.parameters().get(arguments.size()).type());
            arguments.add(draft.variableFor(new TermTyper(context, argument, draft::sort).typeAs(parameter)));
        }
        List<Variable> results = new ArrayList<>();
        List<Constraint> filters = new ArrayList<>();
        for (Variable target : call.results()) {
            TypeName declared = syntax.results().get(results.size());
            if (declared.optional() && !call.optional().contains(target)) {
                Variable perhaps = draft.fresh(draft.sort(target));
                filters.add(new Constraint.Let(target, draft.ref(perhaps), false));
                results.add(perhaps);
            } else {
                results.add(target);
            }
        }
        context.called().add(call.function().name());
        draft.add(new Constraint.Call(call.function().name(), arguments, results));
        filters.forEach(draft::add);
    }
}
