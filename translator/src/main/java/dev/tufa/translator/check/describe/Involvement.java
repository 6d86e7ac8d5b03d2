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
 * Reads off a row of a {@link TracedQuery} which blocks produced it.
 *
 * @param marks the columns that hold the number of a block, or are empty or {@link #NO_BLOCK}
 * @param witnesses the blocks that need no mark
 * @param parents for a block inside another that only some rows involve, that other block
 * @param always the top blocks of the stages
 */
public record Involvement(List<Integer> marks, List<Witness> witnesses, Map<Integer, Integer> parents, List<Integer> always) {
    /** Is above every block, so that the least of several marks names a block if any does. */
    static final int NO_BLOCK = Integer.MAX_VALUE;

    /** A {@code try} block, which is involved if none of these columns is empty. */
    public record Witness(int block, List<Integer> columns) {}

    /** The {@code or} branches and {@code try} blocks of a row, in ascending order, and then the top blocks. */
    public List<Integer> blocks(@Nullable Datum[] row) {
        if (marks.isEmpty() && witnesses.isEmpty()) {
            return always;
        }
        List<Integer> blocks = new ArrayList<>();
        for (int column : marks) {
            if (row[column] instanceof Datum.Plain plain && plain.value() instanceof Value.IntegerValue mark && mark.value() != NO_BLOCK) {
                blocks.add((int) mark.value());
            }
        }
        for (Witness witness : witnesses) {
            if (witness.columns().stream().allMatch(column -> row[column] != null)) {
                blocks.add(witness.block());
            }
        }
        Collections.sort(blocks);
        // Where two branches gave the row, a mark that the first leaves unused can hold a block inside the second.
        List<Integer> involved = new ArrayList<>(blocks.size() + always.size());
        for (Integer block : blocks) {
            Integer parent = parents.get(block);
            if (parent == null || involved.contains(parent)) {
                involved.add(block);
            }
        }
        involved.addAll(always);
        return involved;
    }
}
