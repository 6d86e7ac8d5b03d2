package dev.tufa.runtime.materialized;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.read.ReadPlan;
import dev.tufa.runtime.read.ReadRequest;
import dev.tufa.translator.datalog.translate.Goal;
import dev.tufa.translator.materialized.MaterializedFunction;
import dev.tufa.translator.typed.FunctionName;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A cache of the compiled reads that maintain the functions of one storage plan. Thread-safe. */
public final class MaintenancePlans {
    private final StoragePlan storage;
    private final Map<Key, Planned> plans = new ConcurrentHashMap<>();

    /** The reads of a {@link MaterializedFunction}. */
    enum Read {
        AFFECTED,
        COMPUTED,
        STORED
    }

    private record Key(FunctionName function, Read read, List<Integer> pattern, Object layout, Dialect dialect) {}

    private record Planned(Sizes sizes, ReadPlan plan) {}

    public MaintenancePlans(StoragePlan storage) {
        this.storage = storage;
    }

    StoragePlan storage() {
        return storage;
    }

    @SuppressWarnings("ReferenceEquality") // The sizes are one object until they change.
    ReadPlan plan(MaterializedFunction function, Read read, List<Integer> pattern, Target target) {
        Key key = new Key(function.name(), read, pattern, target.layout().version(), target.dialect());
        Planned known = plans.get(key);
        if (known == null || known.sizes() != target.sizes()) {
            Goal goal = switch (read) {
                case AFFECTED -> function.affected(pattern, storage.schema());
                case COMPUTED -> function.computed(pattern, storage.schema());
                case STORED -> function.stored(pattern);
            };
            ReadRequest request = new ReadRequest(
                    goal.input(),
                    goal.stages(),
                    goal.output(),
                    goal.functions(),
                    ReadRequest.Scope.WHOLE,
                    goal.derivation());
            known = new Planned(target.sizes(), ReadPlan.compile(request, target));
            plans.put(key, known);
        }
        return known.plan();
    }
}
