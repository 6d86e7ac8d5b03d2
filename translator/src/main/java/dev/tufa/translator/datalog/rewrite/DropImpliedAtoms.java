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
 * Drops an atom that the next atom implies, as a call implies the relation that was its only demand.
 *
 * <pre>
 * before: f(x, y) :- before(x), a(x, y).     p(y) :- before(x), f(x, y).
 * after:  f(x, y) :- before(x), a(x, y).     p(y) :- f(x, y).
 * </pre>
 *
 * <p>Sound when every rule of the second relation joins the first relation, or itself, on the same head variables. It
 * is not for an ungrouped aggregate, which has a row even if its body has none. Atoms of the rule's own stratum also
 * stay, because evaluation relies on them to know when a callee is complete (see {@link PushDemand}).
 */
final class DropImpliedAtoms {
    private final Program program;
    private final Strata strata;

    private DropImpliedAtoms(Program program) {
        this.program = program;
        this.strata = new Strata(program);
    }

    static Program apply(Program program) {
        return program.mapRules(new DropImpliedAtoms(program)::rewrite);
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

    /** Whether the rule has rows only if its body has. */
    private static boolean needsAnswers(Rule rule) {
        return !(rule.modifier() instanceof Modifier.Aggregate aggregate
                && aggregate.partition().isEmpty()
                && aggregate.groups().isEmpty());
    }
}
