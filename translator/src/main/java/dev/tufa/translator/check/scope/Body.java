package dev.tufa.translator.check.scope;

import dev.tufa.syntax.tree.Return;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import java.util.List;

/** The stages of a function or of a fetch block, and the variables that it returns. */
public record Body(List<Step> steps, List<Variable> returned, Return result) {
    /** Which of the last stage's rows are returned. */
    public TypedFunction.Returns returns() {
        return result instanceof Return.One one
                ? TypedFunction.Returns.valueOf(one.selector().name())
                : TypedFunction.Returns.STREAM;
    }
}
