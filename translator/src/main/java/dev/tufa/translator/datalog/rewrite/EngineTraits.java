package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.typed.Expression;

/** What the rewrites must know of the engine that will run the program. */
public interface EngineTraits extends Keys {
    /** Whether a subquery in {@code FROM} may read the rows before it. */
    boolean lateral();

    /** Whether it can do the outermost operation of the expression. */
    boolean computes(Expression expression);

    /** Whether it can be trusted with the regular expression. */
    boolean matches(String regex);
}
