package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Drops an atom that the next one implies, as a call implies the relation that was its only demand.
 *
 * <pre>
 * f(x, y) :- before(x), a(x, y).     p(y) :- before(x), f(x, y).
 * f(x, y) :- before(x), a(x, y).     p(y) :- f(x, y).
 * </pre>
 *
 * Sound when each rule of the second relation joins the first, or itself, on the same head variables. Recursive calls
 * stay, because their order tells the rounds when a callee is complete.
 */
final class DropImpliedAtoms {
    private final Program program;
    private final Strata strata;

    private DropImpliedAtoms(Program program) {
        this.program = program;
        this.strata = new Strata(program);
    }

    static Program apply(Program program) {
        DropImpliedAtoms rewrite = new DropImpliedAtoms(program);
        return program.withRules(program.rules().stream().map(rewrite::rewrite).toList());
    }

    private Rule rewrite(Rule rule) {
        List<Literal> body = new ArrayList<>(rule.body());
        for (int index = body.size() - 2; index >= 0; index--) {
            if (body.get(index) instanceof Literal.Atom first
                    && body.get(index + 1) instanceof Literal.Atom second
                    && isComplete(rule, first)
                    && isComplete(rule, second)
                    && implies(second, first)) {
                body.remove(index);
            }
        }
        return rule.withBody(body);
    }

    private boolean isComplete(Rule reader, Literal.Atom atom) {
        return atom.isPositive()
                && atom.predicate().kind() == Predicate.Kind.RELATION
                && !strata.together(reader.predicate(), atom.predicate());
    }

    private boolean implies(Literal.Atom call, Literal.Atom implied) {
        List<Integer> positions =
                implied.arguments().stream().map(call.arguments()::indexOf).toList();
        UnaryOperator<List<Variable>> shared =
                arguments -> positions.stream().map(arguments::get).toList();
        return !positions.contains(-1)
                && program.rules(call.predicate()).stream()
                        .allMatch(rule -> needsAnswers(rule)
                                && rule.atoms().stream()
                                        .filter(Literal.Atom::isPositive)
                                        .anyMatch(atom -> shared.apply(rule.head())
                                                .equals(
                                                        atom.predicate().equals(call.predicate())
                                                                ? shared.apply(atom.arguments())
                                                                : argumentsOf(atom, implied.predicate()))));
    }

    private static @Nullable List<Variable> argumentsOf(Literal.Atom atom, Predicate predicate) {
        return atom.predicate().equals(predicate) ? atom.arguments() : null;
    }

    /** An aggregate of everything has a row even if its body has none. */
    private static boolean needsAnswers(Rule rule) {
        return !(rule.modifier() instanceof Modifier.Aggregate aggregate
                && aggregate.partition().isEmpty()
                && aggregate.groups().isEmpty());
    }
}
