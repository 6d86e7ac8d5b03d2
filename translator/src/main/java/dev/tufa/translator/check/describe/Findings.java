package dev.tufa.translator.check.describe;

import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    public void ended(Step step, RowType row) {
        rows.put(step, row);
    }

    @Override
    public void inferred(Block pattern, Typing typing) {
        typings.put(pattern, typing);
    }

    @Override
    public void built(Block block, Conjunction conjunction) {
        conjunctions.put(block, conjunction);
        matched.put(conjunction, block);
    }

    @Override
    public void built(Block block, Write.Try attempt) {
        attempted.put(attempt, block);
    }

    @Override
    public void made(Collection<Slot> instances) {
        instances.forEach(slot -> made.put(slot.variable(), slot));
    }

    @Override
    public void linked(Atom.Player player, Set<TypeId> chosen) {
        roles.put(player, chosen);
    }

    @Override
    public void typed(ScopedTerm term, Sort sort) {
        terms.put(term, sort);
    }

    @Nullable
    Sort sort(ScopedTerm term) {
        return terms.get(term);
    }

    RowType rowAfter(Step step) {
        return Objects.requireNonNull(rows.get(step));
    }

    /** The types in the pattern of a match or a put; null for another write. */
    @Nullable
    Typing typing(Block pattern) {
        return typings.get(pattern);
    }

    @Nullable
    Conjunction conjunction(Block block) {
        return conjunctions.get(block);
    }

    /** The block that a conjunction came from; null if elaboration made it up. */
    @Nullable
    Block origin(Conjunction conjunction) {
        return matched.get(conjunction);
    }

    Block origin(Write.Try attempt) {
        return Objects.requireNonNull(attempted.get(attempt));
    }

    Set<TypeId> writtenRoles(Atom.Player player) {
        return roles.getOrDefault(player, Set.of());
    }

    @Nullable
    Slot madeSlot(Variable variable) {
        return made.get(variable);
    }
}
