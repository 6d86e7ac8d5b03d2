package dev.tufa.translator.check;

import dev.tufa.translator.check.elaborate.Context;
import dev.tufa.translator.check.elaborate.Elaborator;
import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.Set;

/** A typed function, with the user-defined functions that it calls and the helpers generated for it. */
record CheckedFunction(
        TypedFunction function, Set<FunctionName> called, List<TypedFunction> helpers, List<String> warnings) {
    static CheckedFunction of(ScopedFunction scoped, Universe universe) {
        return of(scoped, universe, Observer.NONE);
    }

    static CheckedFunction of(ScopedFunction scoped, Universe universe, Observer observer) {
        Context context = new Context(scoped.signature().name(), universe, scoped.variables(), observer);
        TypedFunction function = Elaborator.function(scoped, context);
        return new CheckedFunction(function, context.called(), context.helpers(), context.warnings());
    }
}
