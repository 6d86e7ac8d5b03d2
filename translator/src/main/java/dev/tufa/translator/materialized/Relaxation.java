package dev.tufa.translator.materialized;

import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.Adornments;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A monotone program whose rows include those of a given one, on some of their positions. It drops negation, optional
 * parts, modifiers, lists and computed values, so it always ends and never fails.
 *
 * <pre>
 * before: p(x, y, n) :- edge(x, y), not blocked(y), n = weight * 2.
 * after:  may_p(x, y) :- edge(x, y).
 * </pre>
 */
final class Relaxation {
    /** The value types in which equal values are identical, so that an equality can bind a variable. */
    private static final Set<ValueType> EXACT = Set.of(
            Primitive.BOOLEAN,
            Primitive.INTEGER,
            Primitive.DECIMAL,
            Primitive.STRING,
            Primitive.DATE,
            Primitive.DATETIME);

    private final Program program;
    private final Names names;
    private final Map<Predicate, List<Integer>> positions = new HashMap<>();
    private final Map<List<Object>, Predicate> predicates = new HashMap<>();

    /** Some literals of a rule, and the variables that they bind. */
    record Body(List<Literal> literals, Set<Variable> bound) {}

    /** Finds the positions that every rule of a predicate binds, as a greatest fixpoint. */
    Relaxation(Program program, Names names) {
        this.program = program;
        this.names = names;
        program.rules()
                .forEach(rule -> positions.put(
                        rule.predicate(), Predicate.positions(rule.head().size())));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Rule rule : program.rules()) {
                List<Integer> kept = new ArrayList<>(positions(rule.predicate()));
                // An aggregate without groups has a row even where its body has none.
                Set<Variable> bound = Adornments.isComplete(rule.modifier())
                        ? Set.of()
                        : whole(rule).bound();
                changed |= kept.retainAll(headPositions(rule, bound));
                positions.put(rule.predicate(), kept);
            }
        }
    }

    /** The positions that the relaxed form of a predicate keeps. */
    List<Integer> positions(Predicate predicate) {
        return positions.getOrDefault(predicate, List.of());
    }

    /** The rules of the relaxed predicates. */
    List<Rule> rules() {
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : program.rules()) {
            relax(Literal.Atom.of(rule.predicate(), rule.head()))
                    .ifPresent(head -> rules.add(new Rule(
                            head.predicate(), head.arguments(), whole(rule).literals(), null, rule.domains())));
        }
        return rules;
    }

    /** The call of the relaxed predicate, unless that says nothing. */
    Optional<Literal.Atom> relax(Literal.Atom atom) {
        List<Integer> kept = positions(atom.predicate());
        if (!atom.isPositive() || kept.isEmpty()) {
            return Optional.empty();
        }
        Predicate relaxed = predicates.computeIfAbsent(
                List.of(atom.predicate(), kept),
                key -> Predicate.function(
                        names.predicate("may_" + atom.predicate()),
                        pick(atom.predicate().arguments(), kept),
                        0,
                        false));
        return Optional.of(Literal.Atom.of(relaxed, pick(atom.arguments(), kept)));
    }

    /** The head's positions that hold one of the variables, and are never empty or lists. */
    static List<Integer> headPositions(Rule rule, Set<Variable> variables) {
        return Predicate.positions(rule.head().size()).stream()
                .filter(position -> variables.contains(rule.head().get(position))
                        && !rule.predicate().arguments().get(position).optional()
                        && !(rule.sort(rule.head().get(position)) instanceof Sort.ListOf))
                .toList();
    }

    static <T> List<T> pick(List<T> items, List<Integer> positions) {
        return positions.stream().map(items::get).toList();
    }

    /** A rule's body without each {@code isa} whose instance another literal proves to exist. */
    List<Literal> essential(Rule rule) {
        Set<Variable> existing = new HashSet<>();
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Has || literal instanceof Literal.Links) {
                existing.addAll(literal.variables());
            } else if (literal instanceof Literal.Atom atom) {
                relax(atom).ifPresent(relaxed -> existing.addAll(relaxed.arguments()));
            }
        }
        return rule.body().stream()
                .filter(literal -> !(literal instanceof Literal.Isa isa && existing.contains(isa.instance())))
                .toList();
    }

    private Body whole(Rule rule) {
        return close(List.of(), essential(rule), rule.variables());
    }

    /**
     * Extends some literals by the relaxed forms of those others that join with them.
     *
     * @param reached further variables to join from
     */
    Body close(List<Literal> start, List<Literal> others, Set<Variable> reached) {
        Body body = new Body(new ArrayList<>(start), new HashSet<>());
        start.forEach(literal -> body.bound().addAll(literal.variables()));
        Set<Variable> joined = new HashSet<>(reached);
        List<Literal> rest = new ArrayList<>(others);
        for (boolean grew = true; grew; ) {
            grew = joined.addAll(body.bound());
            for (Iterator<Literal> each = rest.iterator(); each.hasNext(); ) {
                Literal literal = each.next();
                Optional<? extends Literal> relaxed = relax(literal, body.bound(), joined);
                if (relaxed.isPresent()) {
                    body.literals().add(relaxed.get());
                    body.bound().addAll(relaxed.get().variables());
                    each.remove();
                    grew = true;
                } else if (sides(literal).isPresent() && !Collections.disjoint(literal.variables(), body.bound())) {
                    grew |= joined.addAll(literal.variables());
                }
            }
        }
        return body;
    }

    private Optional<? extends Literal> relax(Literal literal, Set<Variable> bound, Set<Variable> joined) {
        if (literal instanceof Literal.Atom atom) {
            return relax(atom).filter(relaxed -> !Collections.disjoint(relaxed.arguments(), joined));
        } else if (literal instanceof Literal.Is) {
            return Optional.of(literal).filter(is -> !Collections.disjoint(is.variables(), bound));
        } else if (literal instanceof Literal.Test
                || literal instanceof Literal.Let
                || literal instanceof Literal.TypeOf) {
            boolean safe = literal.expressions().stream().allMatch(Relaxation::isPlain)
                    && !(literal instanceof Literal.Let let
                            && (let.mayBeEmpty() || let.alternatives().size() > 1));
            return safe && bound.containsAll(literal.inputs()) ? Optional.of(literal) : solve(literal, bound);
        }
        boolean stored = literal instanceof Literal.Has
                || literal instanceof Literal.Links
                || literal instanceof Literal.Isa
                || literal instanceof Literal.Iid
                || literal instanceof Literal.Facts
                || literal instanceof Literal.Materialized;
        return Optional.of(literal).filter(any -> stored && !Collections.disjoint(literal.variables(), joined));
    }

    /** An equation between an unbound variable and a known value, as an assignment. */
    private static Optional<Literal> solve(Literal literal, Set<Variable> bound) {
        return sides(literal)
                .flatMap(sides ->
                        assign(sides.get(0), sides.get(1), bound).or(() -> assign(sides.get(1), sides.get(0), bound)));
    }

    private static Optional<Literal> assign(Expression unknown, Expression known, Set<Variable> bound) {
        return unknown instanceof Expression.Ref ref
                        && ref.sort() instanceof Sort.Values values
                        && EXACT.contains(values.valueType())
                        && values.equals(known.sort())
                        && bound.containsAll(known.variables())
                ? Optional.of(Literal.Let.of(ref.variable(), known, false))
                : Optional.empty();
    }

    /** The two sides of a literal that equates stored values. */
    private static Optional<List<Expression>> sides(Literal literal) {
        if (!literal.expressions().stream().allMatch(Relaxation::isPlain)) {
            return Optional.empty();
        } else if (literal instanceof Literal.Let let
                && !let.mayBeEmpty()
                && let.alternatives().size() == 1) {
            Expression value = let.alternatives().get(0);
            return Optional.of(List.of(new Expression.Ref(let.variable(), value.sort()), value));
        }
        return literal instanceof Literal.Test test && test.condition().equals(new Condition.Compares(Comparator.EQUAL))
                ? Optional.of(test.operands())
                : Optional.empty();
    }

    private static boolean isPlain(Expression expression) {
        return expression instanceof Expression.Constant
                || (Expressions.asVariable(expression).isPresent() && !(expression.sort() instanceof Sort.ListOf));
    }
}
