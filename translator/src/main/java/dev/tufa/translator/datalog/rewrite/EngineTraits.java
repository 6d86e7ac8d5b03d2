package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.typed.Expression;

/** What the rewrites must know of the engine that will run the program. */
public interface EngineTraits extends Keys {
    /** Whether it has LATERAL, so that a subquery in FROM may be correlated. */
    boolean lateral();

    /** Whether it can compute the outermost operation of the expression. */
    boolean computes(Expression expression);

    /** Whether it can evaluate the regular expression with the meaning that TypeQL gives it. */
    boolean matches(String regex);
}
