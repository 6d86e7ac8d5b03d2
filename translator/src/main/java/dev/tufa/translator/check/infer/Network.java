package dev.tufa.translator.check.infer;

import dev.tufa.error.TufaException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sets of types, and rules that narrow them until none can narrow any further. */
final class Network {
    /** The cells of one block. When one runs out of types the block is impossible, and all are emptied. */
    static final class Scope {
        private final List<Cell> cells = new ArrayList<>();
        private final List<Rule> watchers = new ArrayList<>();
        private @Nullable TufaException conflict;

        /** A cell that must have some type. */
        Cell cell(BitSet types) {
            Cell cell = new Cell(types, this);
            cells.add(cell);
            return cell;
        }

        /** Why the block can never match, or null while it can. */
        @Nullable
        TufaException conflict() {
            return conflict;
        }
    }

    /** The types that one variable can have in one block. */
    static final class Cell {
        private final @Nullable Scope scope;
        private final List<Rule> watchers = new ArrayList<>();
        private BitSet types;

        private Cell(BitSet types, @Nullable Scope scope) {
            this.types = types;
            this.scope = scope;
        }

        /** A cell that can be empty without consequence, as the items of an empty list are. */
        static Cell detached(BitSet types) {
            return new Cell(types, null);
        }

        BitSet types() {
            return types;
        }
    }

    private static final class Rule {
        private final Runnable action;
        private boolean queued = true;

        Rule(Runnable action) {
            this.action = action;
        }
    }

    private final Deque<Rule> queue = new ArrayDeque<>();
    private boolean refining;

    /** Narrows a cell. If no type is left, the conflict becomes the reason that its block is impossible. */
    void narrow(Cell cell, BitSet allowed, Supplier<TufaException> conflict) {
        BitSet narrowed = TypeSets.intersection(cell.types, allowed);
        if (narrowed.isEmpty() && refining) {
            return;
        }
        if (narrowed.isEmpty() && cell.scope != null) {
            fail(cell.scope, conflict);
        } else if (!narrowed.equals(cell.types)) {
            cell.types = narrowed;
            wake(cell.watchers);
        }
    }

    private void fail(Scope scope, Supplier<TufaException> conflict) {
        if (scope.conflict != null) {
            return;
        }
        scope.conflict = conflict.get();
        wake(scope.watchers);
        for (Cell cell : scope.cells) {
            cell.types = new BitSet();
            wake(cell.watchers);
        }
    }

    private void wake(List<Rule> rules) {
        for (Rule rule : rules) {
            if (!rule.queued) {
                rule.queued = true;
                queue.add(rule);
            }
        }
    }

    /** Keeps in each cell only the types that the relation pairs with one of the other's. */
    void relate(Cell left, TypeRelation relation, Cell right, Supplier<TufaException> conflict) {
        watch(List.of(left, right), () -> {
            BitSet lefts = new BitSet();
            BitSet rights = new BitSet();
            for (int type = left.types.nextSetBit(0); type >= 0; type = left.types.nextSetBit(type + 1)) {
                BitSet image = relation.image(type);
                if (left.equals(right) ? image.get(type) : image.intersects(right.types)) {
                    lefts.set(type);
                    rights.or(image);
                }
            }
            narrow(left, lefts, conflict);
            narrow(right, rights, conflict);
        });
    }

    /** Keeps in the target only the types that some source has. */
    void flow(List<Cell> sources, Cell target, Supplier<TufaException> conflict) {
        watch(sources, () -> narrow(target, union(sources), conflict));
    }

    /** As {@link #flow}, from nested blocks. Their being impossible is left to {@link #requireAny}. */
    void collect(List<Cell> sources, Cell target, Supplier<TufaException> conflict) {
        watch(sources, () -> {
            BitSet union = union(sources);
            if (!union.isEmpty() || target.scope == null) {
                narrow(target, union, conflict);
            }
        });
    }

    private static BitSet union(List<Cell> cells) {
        BitSet union = new BitSet();
        cells.forEach(cell -> union.or(cell.types));
        return union;
    }

    /** Makes a block impossible when all the branches of one of its disjunctions are. */
    void requireAny(List<Scope> branches, Scope around) {
        Rule rule = new Rule(() -> {
            if (branches.stream().allMatch(branch -> branch.conflict != null)) {
                fail(around, () -> Objects.requireNonNull(branches.get(0).conflict));
            }
        });
        branches.forEach(branch -> branch.watchers.add(rule));
        queue.add(rule);
    }

    private void watch(List<Cell> cells, Runnable action) {
        Rule rule = new Rule(action);
        cells.forEach(cell -> cell.watchers.add(rule));
        queue.add(rule);
    }

    void settle() {
        for (Rule rule = queue.poll(); rule != null; rule = queue.poll()) {
            rule.queued = false;
            rule.action.run();
        }
    }

    /** From now on a narrowing only spares work at run time: one that would empty a cell is skipped. */
    void beginRefining() {
        refining = true;
    }
}
