package dev.tufa.translator.check;

import dev.tufa.translator.check.elaborate.Builder;
import dev.tufa.translator.check.elaborate.Context;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.Set;

/** A typed function, with the user's functions that it calls and those made up for it. */
record CheckedFunction(TypedFunction function, Set<FunctionName> called, List<TypedFunction> helpers) {
    static CheckedFunction of(ScopedFunction scoped, Universe universe) {
        Context context = new Context(scoped.signature().name().name(), universe, scoped.variables());
        TypedFunction function = Builder.function(scoped, context);
        return new CheckedFunction(function, context.called(), context.helpers());
    }
}
