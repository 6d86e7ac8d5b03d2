package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.Statistics;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Sort;
import java.util.List;
import java.util.Set;

/** What the rewrites must know of the engine that will run the program. */
public interface EngineTraits extends Keys {
    /** Whether it has LATERAL, so that a subquery in FROM may be correlated. */
    boolean lateral();

    /** Whether a correlated subquery may hold further subqueries, outer joins and lists. */
    default boolean correlatesDeeply() {
        return true;
    }

    /** Whether it can join by hashing. If not, every join is a nested loop, and no subquery is materialised. */
    boolean hashJoins();

    /** Whether it pushes an equality on such an instance into a derived table, and so can probe that by index. */
    boolean probesDerivedTables(Sort instances);

    /** Whether a test of existence reads only the first match. If not, it reads them all, as a join does. */
    default boolean stopsAtFirstMatch() {
        return true;
    }

    Statistics statistics();

    /** The {@code @materialized} functions whose tables are current, and so may stand in for them. */
    default Set<FunctionName> materialized() {
        return Set.of();
    }

    /** The sort's entity and relation types, grouped so that the instances of a group have the same key columns. */
    List<Sort> identitySpaces(Sort sort);

    /** Whether two stored rows can give the literal the same players. */
    boolean repeatsPlayers(Literal.Links links, Rule rule);

    /** Whether it can compute the outermost operation of the expression. */
    boolean computes(Expression expression);

    /** Whether it can evaluate the regular expression with the meaning that TypeQL gives it. */
    boolean matches(String regex);
}
