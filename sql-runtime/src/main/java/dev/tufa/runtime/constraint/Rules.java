package dev.tufa.runtime.constraint;

import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A cache of the {@link TypeRules} and value constraints of one storage plan. Thread-safe. */
public final class Rules {
    private final StoragePlan plan;
    private final ValueChecks values;
    private final Map<TypeId, TypeRules> objects = new ConcurrentHashMap<>();
    private final Map<TypeId, List<Annotation>> attributes = new ConcurrentHashMap<>();

    public Rules(StoragePlan plan) {
        this.plan = plan;
        this.values = new ValueChecks(plan.schema());
    }

    public StoragePlan plan() {
        return plan;
    }

    public TypeRules of(TypeId objectType) {
        TypeRules rules = objects.get(objectType);
        return rules != null ? rules : objects.computeIfAbsent(objectType, type -> new TypeRules(plan, type));
    }

    /** Fails if no attribute of the type may have the value. */
    public void checkAttribute(TypeId attribute, Value value) {
        List<Annotation> constraints = attributes.computeIfAbsent(attribute, plan.schema()::valueConstraints);
        values.check(attribute, constraints, value);
    }

    /** Fails if an attribute breaks the constraints of an ownership. */
    public void checkOwned(Datum.Attribute attribute, List<Annotation> constraints) {
        values.check(attribute.type(), constraints, attribute.value());
    }
}
