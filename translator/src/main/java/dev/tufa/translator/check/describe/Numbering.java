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

/** Numbers the variables and the blocks of one pipeline. */
final class Numbering {
    private final Map<Variable, Integer> variables = new HashMap<>();
    private final List<Optional<String>> names = new ArrayList<>();
    private final IdentityHashMap<Block, Integer> blocks = new IdentityHashMap<>();
    private int blockCount;

    /** Gives the lowest numbers to the blocks that only some rows involve, which keeps a row's set of them small. */
    Numbering(List<Step> steps) {
        steps.forEach(step -> patternOf(step).ifPresent(this::numberAlternatives));
    }

    static Optional<Block> patternOf(Step step) {
        if (step instanceof Step.Match match) {
            return Optional.of(match.pattern());
        }
        return step instanceof Step.Change change ? Optional.of(change.pattern()) : Optional.empty();
    }

    private void numberAlternatives(Block block) {
        for (Atom.Nested nested : block.nested()) {
            for (Block inner : nested.blocks()) {
                if (nested.connective() == Connective.OR || nested.connective() == Connective.TRY) {
                    of(inner);
                }
                numberAlternatives(inner);
            }
        }
    }

    int of(Block block) { return blocks.computeIfAbsent(block, key -> newBlock()); }

    /** The number of a block that the scoped query lacks. */
    int newBlock() { return blockCount++; }

    int of(Variable variable) {
        return variables.computeIfAbsent(variable, key -> add(key.named() ? Optional.of(key.name()) : Optional.empty()));
    }

    List<Integer> of(List<Variable> several) { return several.stream().map(this::of).toList(); }

    /** The number of a variable that the scoped query lacks. */
    int newVariable() { return add(Optional.empty()); }

    private int add(Optional<String> name) { names.add(name); return names.size() - 1; }

    List<Optional<String>> names() { return List.copyOf(names); }
}
