package dev.tufa.translator.check.infer;

import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A constraint network over sets of types, whose propagators narrow the sets until a fixpoint is reached. */
final class Network {
    /** The domains of one block. When one becomes empty the block is unsatisfiable, and all are emptied. */
    static final class Scope {
        private final List<Domain> domains = new ArrayList<>();
        private final List<Propagator> watchers = new ArrayList<>();
        private @Nullable TufaException conflict;

        /** A new domain, which makes this block unsatisfiable if it becomes empty. */
        Domain domain(BitSet types) {
            Domain domain = new Domain(types, this);
            domains.add(domain);
            return domain;
        }

        /** Why the block can never match, or null while it can. */
        @Nullable
        TufaException conflict() {
            return conflict;
        }
    }

    /** The types that one variable can have in one block. */
    static final class Domain {
        private final @Nullable Scope scope;
        private final List<Propagator> watchers = new ArrayList<>();
        private BitSet types;

        private Domain(BitSet types, @Nullable Scope scope) {
            this.types = types;
            this.scope = scope;
        }

        /** A domain of no block, which may become empty without harm, as that of an empty list's items does. */
        static Domain detached(BitSet types) {
            return new Domain(types, null);
        }

        BitSet types() {
            return types;
        }
    }

    private static final class Propagator {
        private final Runnable action;
        private boolean queued = true;

        Propagator(Runnable action) {
            this.action = action;
        }
    }

    private final Deque<Propagator> queue = new ArrayDeque<>();
    private boolean refining;

    /** Narrows a domain. If no type is left, the conflict is recorded as the reason that its block fails. */
    void narrow(Domain domain, BitSet allowed, Supplier<TufaException> conflict) {
        Checkpoint.poll();
        BitSet narrowed = TypeSets.intersection(domain.types, allowed);
        if (narrowed.isEmpty() && refining) {
            return;
        }
        if (narrowed.isEmpty() && domain.scope != null) {
            fail(domain.scope, conflict);
        } else if (!narrowed.equals(domain.types)) {
            domain.types = narrowed;
            wake(domain.watchers);
        }
    }

    private void fail(Scope scope, Supplier<TufaException> conflict) {
        if (scope.conflict != null) {
            return;
        }
        scope.conflict = conflict.get();
        wake(scope.watchers);
        for (Domain domain : scope.domains) {
            domain.types = new BitSet();
            wake(domain.watchers);
        }
    }

    private void wake(List<Propagator> propagators) {
        for (Propagator propagator : propagators) {
            if (!propagator.queued) {
                propagator.queued = true;
                queue.add(propagator);
            }
        }
    }

    /** Arc consistency: keeps in each domain only the types that the relation pairs with one of the other's. */
    void relate(Domain left, TypeRelation relation, Domain right, Supplier<TufaException> conflict) {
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
    void flow(List<Domain> sources, Domain target, Supplier<TufaException> conflict) {
        watch(sources, () -> narrow(target, union(sources), conflict));
    }

    /** As {@link #flow}, for sources in nested blocks; {@link #requireAny} handles their being all empty. */
    void collect(List<Domain> sources, Domain target, Supplier<TufaException> conflict) {
        watch(sources, () -> {
            BitSet union = union(sources);
            if (!union.isEmpty() || target.scope == null) {
                narrow(target, union, conflict);
            }
        });
    }

    private static BitSet union(List<Domain> domains) {
        BitSet union = new BitSet();
        domains.forEach(domain -> union.or(domain.types));
        return union;
    }

    /** Makes a block impossible when all the branches of one of its disjunctions are. */
    void requireAny(List<Scope> branches, Scope around) {
        Propagator propagator = new Propagator(() -> {
            if (branches.stream().allMatch(branch -> branch.conflict != null)) {
                fail(around, () -> Objects.requireNonNull(branches.get(0).conflict));
            }
        });
        branches.forEach(branch -> branch.watchers.add(propagator));
        queue.add(propagator);
    }

    private void watch(List<Domain> domains, Runnable action) {
        Checkpoint.poll();
        Propagator propagator = new Propagator(action);
        domains.forEach(domain -> domain.watchers.add(propagator));
        queue.add(propagator);
    }

    void propagate() {
        for (Propagator propagator = queue.poll(); propagator != null; propagator = queue.poll()) {
            propagator.queued = false;
            propagator.action.run();
        }
    }

    /** From now on narrowing is only an optimisation, so a step that would empty a domain is skipped. */
    void beginRefining() {
        refining = true;
    }
}
