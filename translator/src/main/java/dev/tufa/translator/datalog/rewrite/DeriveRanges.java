package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.typed.Expression;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.regex.Regex;
import java.util.List;
import java.util.stream.Stream;

/**
 * Adds the range of strings that a test of a prefix implies, so that an index can find them.
 *
 * <pre>
 * before: p(x) :- has(x, n), n like "^ab".
 * after:  p(x) :- has(x, n), n &gt;= "ab", n &lt; "ac", n like "^ab".
 * </pre>
 *
 * <p>Sound because strings are ordered by code point. It is not for a pattern that ignores case or may match after a
 * line break, which has no prefix. The prefix is cut to printable ASCII, which every database encoding holds.
 */
final class DeriveRanges {
    private DeriveRanges() {}

    static Program apply(Program program) {
        return program.mapRules(rule -> rule.withBody(
                rule.body().stream().flatMap(DeriveRanges::withRange).toList()));
    }

    private static Stream<Literal> withRange(Literal literal) {
        if (!(literal instanceof Literal.Test test)
                || !(test.condition() instanceof Condition.Like like)
                || !(test.operands().get(0) instanceof Expression.ValueOf text)) {
            return Stream.of(literal);
        }
        String prefix = Regex.compile(like.regex()).prefix().replaceFirst("(?s)[^ -}].*", "");
        if (prefix.isEmpty()) {
            return Stream.of(literal);
        }
        int last = prefix.length() - 1;
        String next = prefix.substring(0, last) + (char) (prefix.charAt(last) + 1);
        return Stream.of(
                compare(text, Comparator.GREATER_OR_EQUAL, prefix), compare(text, Comparator.LESS, next), literal);
    }

    private static Literal compare(Expression text, Comparator comparator, String bound) {
        return new Literal.Test(
                new Condition.Compares(comparator), List.of(text, new Expression.Constant(Value.of(bound))));
    }
}
