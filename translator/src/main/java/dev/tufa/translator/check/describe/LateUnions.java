package dev.tufa.translator.check.describe;

import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code or} blocks of a match that are traced only after a later {@code limit}, by matching them again on the
 * rows that it leaves. Merging rows before the limit would read all of them.
 *
 * <pre>
 * before: match A; { B } or { C }; limit 10;
 * after:  match A; { B } or { C }; limit 10; match { B; let $mark = 0; } or { C; let $mark = 1; };
 * </pre>
 *
 * <p>The second match keeps each row once, since the row holds all that the {@code or} shares. It would not if one of
 * those variables could be empty, or were assigned in a branch.
 */
final class LateUnions {
    /** A wider union would take long to plan twice. */
    private static final int MOST_BRANCHES = 8;

    private final Stage.Match match;
    private final List<Constraint> unions = new ArrayList<>();
    private final Map<Variable, Sort> shared = new LinkedHashMap<>();

    LateUnions(Stage.Match match) {
        this.match = match;
    }

    /**
     * The index of a limit that may take any rows of the matches before it, or -1. One that must take the first of an
     * order reads them all anyway, and a recursion without end is stopped only by a limit that is the last stage.
     */
    static int freeLimit(TypedQuery query) {
        int index = (int) query.stages().stream()
                .takeWhile(stage ->
                        stage instanceof Stage.Match || stage instanceof Stage.Select || stage instanceof Stage.Require)
                .count();
        boolean free = query.given().size() == 0
                && query.functions().isEmpty()
                && index < query.stages().size()
                && query.stages().get(index) instanceof Stage.Limit;
        return free ? index : -1;
    }

    /** Takes an {@code or} of the match's top block, if it can be matched again. */
    boolean take(Constraint.Or union) {
        Map<Variable, Sort> used = new LinkedHashMap<>(match.pattern().sorts());
        used.keySet()
                .removeIf(variable -> union.branches().stream()
                        .noneMatch(branch -> branch.sorts().containsKey(variable)));
        boolean present = used.keySet().stream()
                .allMatch(variable -> match.output().indexOf(variable) >= 0
                        && !match.output().slot(variable).optional());
        if (!present || union.branches().size() > MOST_BRANCHES || !onlyMatches(union)) {
            return false;
        }
        unions.add(union);
        shared.putAll(used);
        return true;
    }

    private static boolean onlyMatches(Constraint constraint) {
        if (constraint instanceof Constraint.Or union) {
            return union.branches().stream()
                    .flatMap(branch -> branch.constraints().stream())
                    .allMatch(LateUnions::onlyMatches);
        } else if (constraint instanceof Constraint.Not negation) {
            return negation.body().constraints().stream().allMatch(LateUnions::onlyMatches);
        }
        return !(constraint instanceof Constraint.Let
                || constraint instanceof Constraint.Element
                || constraint instanceof Constraint.Call
                || constraint instanceof Constraint.Try);
    }

    boolean isEmpty() {
        return unions.isEmpty();
    }

    /** The pattern that the unions came from. */
    Conjunction source() {
        return match.pattern();
    }

    /** A row before the limit, with the shared variables even if a {@code select} has dropped them. */
    RowType keptIn(RowType row) {
        return row.plus(shared.keySet().stream()
                .filter(variable -> row.indexOf(variable) < 0)
                .map(match.output()::slot)
                .toList());
    }

    /** The second match, over rows of this type. */
    Stage.Match again(RowType row) {
        return new Stage.Match(new Conjunction(unions, shared), row);
    }
}
