package dev.tufa.translator.check.describe;

import java.util.stream.IntStream;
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

/** The columns that are added to one query to name its blocks, and how to read them. */
final class Marks {
    static final Sort INTEGER = new Sort.Values(ValueType.Primitive.INTEGER);

    private final Variables variables;
    private final RowType answers;
    private final List<Slot> slots = new ArrayList<>();
    private final List<Involvement.Witness> witnesses = new ArrayList<>();
    private final Map<Integer, Involvement.Nesting> nestings = new HashMap<>();

    /** @param answers the query's own output, after which the marks come */
    Marks(Variables variables, RowType answers) {
        this.variables = variables;
        this.answers = answers;
    }

    int count() { return slots.size(); }

    /** A mark, which is added if it is the next. */
    Variable at(int index) {
        if (index == slots.size()) {
            slots.add(new Slot(variables.hidden(), INTEGER, false));
        }
        return slots.get(index).variable();
    }

    List<Variable> between(int from, int to) { return new RowType(slots.subList(from, to)).variables(); }

    void allowEmpty(int from, int to) { slots.subList(from, to).replaceAll(slot -> new Slot(slot.variable(), INTEGER, true)); }

    /** A row with the marks so far. */
    RowType after(RowType row) { return new RowType(Stream.concat(row.slots().stream(), slots.stream()).toList()); }

    boolean isAnswered(Variable variable) { return answers.indexOf(variable) >= 0; }

    /** Notes that a block is involved if none of these variables of the answers is empty. */
    void witness(int block, List<Variable> present) {
        witnesses.add(new Involvement.Witness(block, present.stream().map(answers::indexOf).toList()));
    }

    void nest(int block, Involvement.Nesting nesting) { nestings.put(block, nesting); }

    Involvement involvement(List<Integer> always) {
        List<Integer> columns = IntStream.range(answers.size(), answers.size() + slots.size()).boxed().toList();
        return new Involvement(columns, List.copyOf(witnesses), Map.copyOf(nestings), always);
    }

    /** The pattern, which also puts a block's number in a mark. */
    static Conjunction assigning(Conjunction pattern, Variable mark, int block) {
        List<Constraint> constraints = new ArrayList<>(pattern.constraints());
        constraints.add(new Constraint.Let(mark, new Expression.Constant(Value.of((long) block)), false));
        return using(constraints, pattern, List.of(mark));
    }

    /** Constraints over a pattern's variables and these marks. */
    static Conjunction using(List<Constraint> constraints, Conjunction pattern, List<Variable> used) {
        Map<Variable, Sort> sorts = new LinkedHashMap<>(pattern.sorts());
        used.forEach(mark -> sorts.put(mark, INTEGER));
        return new Conjunction(constraints, sorts);
    }
}
