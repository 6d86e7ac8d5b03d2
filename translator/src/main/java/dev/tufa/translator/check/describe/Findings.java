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

/** What elaboration found out about each part of one query or function. */
public final class Findings implements Observer {
    private final IdentityHashMap<Step, RowType> rows = new IdentityHashMap<>();
    private final IdentityHashMap<Block, Typing> typings = new IdentityHashMap<>();
    private final IdentityHashMap<Block, Conjunction> conjunctions = new IdentityHashMap<>();
    private final IdentityHashMap<Conjunction, Block> matched = new IdentityHashMap<>();
    private final IdentityHashMap<Write.Try, Block> attempted = new IdentityHashMap<>();
    private final IdentityHashMap<Atom.Player, Set<TypeId>> roles = new IdentityHashMap<>();
    private final IdentityHashMap<ScopedTerm, Sort> terms = new IdentityHashMap<>();
private final Map<Variable, Slot> made = new HashMap<>();

    @Override
    public void ended(Step step, Supplier<RowType> row) { rows.put(step, row.get()); }

    @Override
    public void inferred(Block pattern, Typing typing) { typings.put(pattern, typing); }

    @Override
    public void built(Block block, Conjunction conjunction) { conjunctions.put(block, conjunction); matched.put(conjunction, block); }

    @Override
    public void built(Block block, Write.Try attempt) { attempted.put(attempt, block); }

    @Override
    public void made(Collection<Slot> instances) { instances.forEach(slot -> made.put(slot.variable(), slot)); }

    @Override
    public void linked(Atom.Player player, Set<TypeId> chosen) { roles.put(player, chosen); }

    @Override
public void typed(ScopedTerm term, Sort sort) { terms.put(term, sort); }

@Nullable Sort sort(ScopedTerm term) { return terms.get(term); }

RowType rowAfter(Step step) { return Objects.requireNonNull(rows.get(step)); }

    /** The types in the pattern of a match or a put; null for another write. */
    @Nullable Typing typing(Block pattern) { return typings.get(pattern); }

    @Nullable Conjunction conjunction(Block block) { return conjunctions.get(block); }

    /** The block that a conjunction came from; null if elaboration made it up. */
    @Nullable Block origin(Conjunction conjunction) { return matched.get(conjunction); }

    Block origin(Write.Try attempt) { return Objects.requireNonNull(attempted.get(attempt)); }

    Set<TypeId> writtenRoles(Atom.Player player) { return roles.getOrDefault(player, Set.of()); }

    @Nullable Slot madeSlot(Variable variable) { return made.get(variable); }
}
