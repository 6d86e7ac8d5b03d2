package dev.tufa.translator.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Breaks each invariant in a program that is otherwise valid. */
class InvariantsTest {
    private static final Variable X = new Variable(1, "x", true);
    private static final Variable Y = new Variable(2, "y", true);
    private static final Predicate INPUT = unary("input", Predicate.Kind.INPUT, Sort.Values.INTEGER);
    private static final Predicate P = unary("p", Predicate.Kind.FUNCTION, Sort.Values.INTEGER);
    private static final Predicate Q = unary("q", Predicate.Kind.FUNCTION, Sort.Values.INTEGER);
    private static final Literal SCAN = call(INPUT);
    private static final Literal COPY = Literal.Let.of(Y, new Expression.Ref(X, Sort.Values.INTEGER), false);
    private static final Modifier LIMIT =
            new Modifier.Window(List.of(), List.of(X), List.of(), Modifier.Ties.ANY, Modifier.Slice.ALL.take(1), null);

    @Test
    void acceptsPositiveRecursionAndStratifiedNegation() {
        Program program = program(rule(P, SCAN, not(Q)), rule(P, call(P), COPY), rule(Q, SCAN));
        assertThat(Invariants.fault(program)).isEmpty();
        assertThat(Invariants.bindingFault(program)).isEmpty();
    }

    @Test
    void findsAWrongArity() {
        assertFault("wrong number", rule(P, Literal.Atom.of(INPUT, List.of(X, Y))));
        assertFault("wrong number", new Rule(P, List.of(X, Y), List.of(SCAN, COPY), null, domains()));
        Predicate staleQ = new Predicate("q", Predicate.Kind.FUNCTION, List.of(), List.of(), false);
        assertFault("wrong number", rule(P, SCAN, Literal.Atom.of(staleQ, List.of())), rule(Q, SCAN));
    }

    @Test
    void findsAWrongSort() {
        for (Sort sort : List.of(
                new Sort.Values(ValueType.Primitive.STRING),
                new Sort.ListOf(Sort.Values.INTEGER),
                new Sort.Instances(new TreeSet<>()))) {
            assertFault("wrong sort", rule(P, call(unary("input", Predicate.Kind.INPUT, sort))));
            assertFault("wrong sort", rule(unary("p", Predicate.Kind.FUNCTION, sort), SCAN));
        }
    }

    @Test
    void findsNegationOrAModifierInARecursion() {
        assertFault("not stratified", rule(P, SCAN, not(Q)), rule(Q, call(P)));
        assertFault("not stratified", rule(P, call(Q)), limited(Q, call(P)));
    }

    @Test
    void acceptsNegationInACycleOfDemandOnlyIfTheCalleeComesFirst() {
        Predicate callee = Q.copy("q", Predicate.Kind.RELATION);
        Rule reader = rule(P, SCAN, not(callee));
        assertThat(Invariants.fault(new Program(List.of(rule(callee, call(P)), reader), P)))
                .isEmpty();
        assertFault("not stratified", reader, rule(callee, call(P)));
    }

    @Test
    void findsAModifierBesideAnotherRule() {
        assertFault("only rule", limited(P, SCAN), rule(P, SCAN));
    }

    @Test
    void findsUnboundVariables() {
        assertThat(Invariants.bindingFault(program(rule(P, COPY, SCAN))).orElseThrow())
                .contains("before it is bound");
        assertThat(Invariants.bindingFault(program(rule(P))).orElseThrow()).contains("head unbound");
    }

    private static void assertFault(String fault, Rule... rules) {
        assertThat(Invariants.fault(program(rules)).orElseThrow()).contains(fault);
    }

    private static Program program(Rule... rules) {
        return new Program(List.of(rules), P);
    }

    private static Predicate unary(String name, Predicate.Kind kind, Sort sort) {
        return new Predicate(name, kind, List.of(new Predicate.Argument(sort, false)), List.of(), false);
    }

    private static Rule rule(Predicate predicate, Literal... body) {
        return new Rule(predicate, List.of(X), List.of(body), null, domains());
    }

    private static Rule limited(Predicate predicate, Literal body) {
        return new Rule(predicate, List.of(X), List.of(body), LIMIT, domains());
    }

    private static Literal call(Predicate predicate) {
        return Literal.Atom.of(predicate, List.of(X));
    }

    private static Literal not(Predicate predicate) {
        return new Literal.Atom(predicate, List.of(X), Literal.Polarity.NEGATED);
    }

    private static Map<Variable, Predicate.Argument> domains() {
        Predicate.Argument integer = new Predicate.Argument(Sort.Values.INTEGER, false);
        return Map.of(X, integer, Y, integer);
    }
}
