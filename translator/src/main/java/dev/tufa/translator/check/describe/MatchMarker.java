package dev.tufa.translator.check.describe;

import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Has the blocks of one match put their numbers in marks. The branches of an {@code or} share theirs, so that the row
 * stays narrow.
 *
 * <pre>
 * before: { $x has name $n; } or { $x has alias $n; };
 * after:  { $x has name $n; let $mark = 0; } or { $x has alias $n; let $mark = 1; };
 * </pre>
 *
 * <p>Two branches can give one answer, so the match must then merge the rows that differ only in their marks. That is
 * avoided for a block that is in no {@code or}, and whose variables are therefore all in the row: a {@code try}, an
 * {@code or} whose branches differ in a variable's type, and one that only filters.
 */
final class MatchMarker {
    /** Each but the last branch of a filter costs a column. */
    private static final int MOST_RETESTED = 8;

    private final Findings findings;
    private final Numbering numbering;
    private final Marks marks;
    private final Stage.Match match;
    private final RowType input;
    private final Block top;
    private final @Nullable LateUnions late;

    /** The marks that the rest of the row does not determine. */
    private final List<Variable> merged = new ArrayList<>();

    /** The first mark that the blocks around and before the present one leave free. */
    private int free;

    /**
     * @param top the block that the match's pattern stands for
     * @param late where to leave an {@code or} that would need a merge; null if no limit follows
     */
    MatchMarker(
            Findings findings,
            Numbering numbering,
            Marks marks,
            Stage.Match match,
            RowType input,
            Block top,
            @Nullable LateUnions late) {
        this.top = top;
        this.late = late;
        this.findings = findings;
        this.numbering = numbering;
        this.marks = marks;
        this.match = match;
        this.input = input;
        free = marks.count();
    }

    Stage.Match marked() {
        Conjunction pattern = markInside(match.pattern(), true);
        return new Stage.Match(pattern, marks.after(match.output()), match.keepsRepeats(), List.copyOf(merged));
    }

    /** Marks the blocks in a pattern. {@code visible} says that it is in no {@code or}. */
    private Conjunction markInside(Conjunction pattern, boolean visible) {
        int first = free;
        List<Constraint> constraints = new ArrayList<>();
        List<Constraint> retests = new ArrayList<>();
        for (Constraint constraint : pattern.constraints()) {
            if (constraint instanceof Constraint.Or union && isWritten(union.branches())) {
                nest(union.branches(), pattern);
                if (visible && isFilter(union.branches())) {
                    constraints.add(union);
                    retests.addAll(retest(union.branches()));
                } else if (late != null && isTop(pattern) && !areExclusive(union.branches()) && late.take(union)) {
                    constraints.add(union);
                } else {
                    constraints.add(markBranches(union.branches(), visible));
                }
            } else if (constraint instanceof Constraint.Try optional && isWritten(List.of(optional.body()))) {
                nest(List.of(optional.body()), pattern);
                constraints.add(new Constraint.Try(markOptional(optional.body(), pattern, visible)));
            } else {
                constraints.add(constraint);
            }
        }
        constraints.addAll(retests);
        return Marks.using(constraints, pattern, marks.between(first, free));
    }

    private boolean isWritten(List<Conjunction> blocks) {
        return !blocks.isEmpty() && findings.origin(blocks.get(0)) != null;
    }

    private void nest(List<Conjunction> alternatives, Conjunction around) {
        Involvement.Nesting nesting = new Involvement.Nesting(number(around), number(alternatives.get(0)));
        alternatives.forEach(block -> marks.nest(number(block), nesting));
    }

    private static boolean isFilter(List<Conjunction> branches) {
        return branches.size() <= MOST_RETESTED
                && branches.stream()
                        .allMatch(branch -> branch.constraints().stream()
                                .allMatch(test -> test instanceof Constraint.Compare
                                        || test instanceof Constraint.Like
                                        || test instanceof Constraint.IsPresent
                                        || test instanceof Constraint.IsEmpty));
    }

    /** Tests each branch of a filter again, on the rows that have passed it. One that passes no other passed the last. */
    private List<Constraint> retest(List<Conjunction> branches) {
        int first = free;
        List<Constraint> tests = new ArrayList<>();
        for (Conjunction branch : branches.subList(0, branches.size() - 1)) {
            tests.add(new Constraint.Try(Marks.assigning(branch, marks.at(free++), number(branch))));
        }
        marks.allowEmpty(first, free);
        marks.witness(number(branches.get(branches.size() - 1)), List.of());
        return tests;
    }

    private Constraint markBranches(List<Conjunction> written, boolean visible) {
        int first = free;
        int end = first + 1;
        Variable mark = marks.at(first);
        List<Conjunction> branches = new ArrayList<>();
        for (Conjunction branch : written) {
            free = first + 1;
            branches.add(Marks.assigning(markInside(branch, false), mark, number(branch)));
            end = Math.max(end, free);
        }
        free = end;
        for (Variable inner : marks.between(first + 1, end)) {
            branches.replaceAll(branch ->
                    branch.sorts().containsKey(inner) ? branch : Marks.assigning(branch, inner, Involvement.NO_BLOCK));
        }
        if (visible && (end > first + 1 || !areExclusive(written))) {
            merged.addAll(marks.between(first, end));
        }
        return new Constraint.Or(branches);
    }

    /** Whether no answer can come from two branches, since they give a variable of the row different types. */
    private boolean areExclusive(List<Conjunction> branches) {
        return branches.size() == 1
                || match.output().variables().stream().anyMatch(variable -> {
                    Set<TypeId> seen = new HashSet<>();
                    return branches.stream()
                            .allMatch(branch -> origin(branch).bindings().get(variable) == Binding.ALWAYS
                                    && (branch.sort(variable) instanceof Sort.Instances
                                            || branch.sort(variable) instanceof Sort.Types)
                                    && branch.sort(variable).schemaTypes().stream()
                                            .allMatch(seen::add));
                });
    }

    /** A {@code try} needs no mark if it alone binds a variable of the query's answers. */
    private Conjunction markOptional(Conjunction body, Conjunction around, boolean visible) {
        Optional<Variable> witness = origin(body).bindings().keySet().stream()
                .filter(variable -> visible
                        && origin(body).binding(variable) == Binding.ALWAYS
                        && origin(around).binding(variable) == Binding.OPTIONAL
                        && input.indexOf(variable) < 0
                        && marks.isAnswered(variable))
                .findFirst();
        witness.ifPresent(variable -> marks.witness(number(body), List.of(variable)));
        int first = free;
        Variable mark = witness.isPresent() ? null : marks.at(free++);
        Conjunction inside = markInside(body, visible);
        marks.allowEmpty(first, free);
        return mark == null ? inside : Marks.assigning(inside, mark, number(body));
    }

    private Block origin(Conjunction pattern) {
        return isTop(pattern) ? top : Objects.requireNonNull(findings.origin(pattern));
    }

    @SuppressWarnings("ReferenceEquality") // Two blocks can be equal.
    private boolean isTop(Conjunction pattern) {
        return pattern == match.pattern();
    }

    private int number(Conjunction pattern) {
        return numbering.of(origin(pattern));
    }
}
