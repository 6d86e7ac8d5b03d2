package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.Adornments;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Drops a left join whose results nothing reads, as when an inlined function does not return what its {@code try} binds.
 *
 * <pre>
 * before: p(x) :- a(x), try b(x, y).
 * after:  p(x) :- a(x).
 * </pre>
 *
 * <p>Sound because a left join removes no row, and a rule's answers are a set. One that may fail stays, with its error.
 */
final class DropUnusedOptionals {
    private DropUnusedOptionals() {}

    static Program apply(Program program) {
        Adornments adornments = new Adornments(program);
        return program.mapRules(rule -> rewrite(rule, adornments));
    }

    private static Rule rewrite(Rule rule, Adornments adornments) {
        List<Literal> body = new ArrayList<>(rule.body());
        for (int index = body.size() - 1; index >= 0; index--) {
            if (body.get(index) instanceof Literal.Atom atom
                    && atom.polarity() == Literal.Polarity.OPTIONAL
                    && adornments.isTotal(atom)) {
                List<Literal> others = new ArrayList<>(body);
                others.remove(index);
                Set<Variable> read = Branches.variables(others);
                read.addAll(rule.needed());
                if (Collections.disjoint(read, atom.predicate().freeOf(atom.arguments()))) {
                    body = others;
                }
            }
        }
        return rule.withBody(body);
    }
}
