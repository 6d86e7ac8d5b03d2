package dev.tufa.translator.check.describe;

import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.infer.SchemaRule;
import dev.tufa.translator.check.infer.TypeRelation;
import org.jspecify.annotations.Nullable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Reducer;
import java.util.stream.Stream;
import java.util.function.Supplier;
import java.util.List;
import java.util.ArrayList;
import java.util.Map;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.TreeMap;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;
import java.util.Objects;
import java.util.BitSet;
import java.util.Comparator;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.Connective;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.check.scope.ScopedQuery;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.Kind;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.FetchShape;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Place;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Vertex;
import dev.tufa.translator.structure.Wording;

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

    LateUnions(Stage.Match match) { this.match = match; }

    /**
 * The index of a limit that may take any rows of the matches before it, or -1. One that must take the first of an
 * order reads them all anyway, and a recursion without end is stopped only by a limit that is the last stage.
 */
static int freeLimit(TypedQuery query) {
 int index = (int) query.stages().stream().takeWhile(stage -> stage instanceof Stage.Match || stage instanceof Stage.Select || stage instanceof Stage.Require).count();
 boolean free = query.given().size() == 0 && query.functions().isEmpty() && index < query.stages().size() && query.stages().get(index) instanceof Stage.Limit;
 return free ? index : -1;
}

    /** Takes an {@code or} of the match's top block, if it can be matched again. */
    boolean take(Constraint.Or union) {
        Map<Variable, Sort> used = new LinkedHashMap<>(match.pattern().sorts());
        used.keySet().removeIf(variable -> union.branches().stream().noneMatch(branch -> branch.sorts().containsKey(variable)));
        boolean present = used.keySet().stream().allMatch(variable -> match.output().indexOf(variable) >= 0 && !match.output().slot(variable).optional());
        if (!present || union.branches().size() > MOST_BRANCHES || !onlyMatches(union)) {
            return false;
        }
        unions.add(union);
        shared.putAll(used);
        return true;
    }

    private static boolean onlyMatches(Constraint constraint) {
        if (constraint instanceof Constraint.Or union) {
            return union.branches().stream().flatMap(branch -> branch.constraints().stream()).allMatch(LateUnions::onlyMatches);
        } else if (constraint instanceof Constraint.Not negation) {
            return negation.body().constraints().stream().allMatch(LateUnions::onlyMatches);
        }
        return !(constraint instanceof Constraint.Let || constraint instanceof Constraint.Element || constraint instanceof Constraint.Call || constraint instanceof Constraint.Try);
    }

    boolean isEmpty() { return unions.isEmpty(); }

    /** The pattern that the unions came from. */
    Conjunction source() { return match.pattern(); }

    /** A row before the limit, with the shared variables even if a {@code select} has dropped them. */
    RowType keptIn(RowType row) {
        return new RowType(Stream.concat(row.slots().stream(), shared.keySet().stream().filter(variable -> row.indexOf(variable) < 0).map(match.output()::slot)).toList());
    }

    /** The second match, over rows of this type. */
    Stage.Match again(RowType row) { return new Stage.Match(new Conjunction(unions, shared), row); }
}
