package dev.tufa.translator.check.infer;

import dev.tufa.error.TufaException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** Sets of types, and rules that narrow them until none can narrow any further. */
final class Network {
    /** The types that one variable can have in one block. */
    static final class Cell {
        private final boolean needsType;
        private final List<Rule> watchers = new ArrayList<>();
        private BitSet types;

        /** A cell that may, unless {@code needsType}, become empty and so make its block match nothing. */
        Cell(BitSet types, boolean needsType) {
            this.types = types;
            this.needsType = needsType;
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

    /** Narrows a cell, or throws the conflict if that leaves it with no type and it needs one. */
    void narrow(Cell cell, BitSet allowed, Supplier<TufaException> conflict) {
        BitSet narrowed = TypeSets.intersection(cell.types, allowed);
        if (narrowed.isEmpty() && refining) {
            return;
        }
        if (narrowed.isEmpty() && cell.needsType) {
            throw conflict.get();
        }
        if (narrowed.equals(cell.types)) {
            return;
        }
        cell.types = narrowed;
        for (Rule rule : cell.watchers) {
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
                if (left == right ? image.get(type) : image.intersects(right.types)) {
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
        watch(sources, () -> {
            BitSet union = new BitSet();
            sources.forEach(source -> union.or(source.types));
            narrow(target, union, conflict);
        });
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
