package dev.tufa.translator.check.source;

import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import java.util.Set;

/**
 * One statement, or one {@code or}, {@code not} or {@code try}, as it was written.
 *
 * @param variables all that it mentions, at any depth
 * @param binds those that it gives values to
 * @param needs those that other patterns or earlier stages must bind first
 * @param calls the calls that it makes outside its blocks
 * @param branches the branches of an {@code or} that the types allow, or the body of a {@code try}
 */
public record SourcedPattern(
        Pattern syntax,
        Set<Variable> variables,
        Set<Variable> binds,
        Set<Variable> needs,
        List<Constraint.Call> calls,
        List<Branch> branches) {
    /** A block of a pattern, counted from 1. */
    public record Branch(int number, SourcedBlock block) {}

    /** Whether it holds because something is missing. */
    public boolean isNegative() {
        return syntax instanceof Pattern.Not
                || syntax instanceof Pattern.Refuted
                || syntax instanceof Pattern.Unknown
                || syntax instanceof Statement.Isnt;
    }
}
