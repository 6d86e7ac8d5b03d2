package dev.tufa.runtime.constraint;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Checks cardinalities with SQL, by finding instances that have too few or too many facts. */
public record Counts(Facts facts) {
    private static final Column TALLY = new Column("tally", new ColumnType.Native(ValueType.Primitive.INTEGER), false);

    /** The instances, among some of one type, whose count of facts is outside the range. */
    public Map<Datum.Instance, Long> outside(
            TypeId type, CapabilityKind kind, List<TypeId> targets, Cardinality allowed, List<Tuple> instances) {
        InstanceTable instanceTable = facts.plan().instanceTable(type);
        String start = outside(type, kind, targets, allowed) + " AND ";
        Map<Datum.Instance, Long> found = new LinkedHashMap<>();
        for (Tuple row : facts.rows()
                .find(new TableAccess.Search(start, instanceTable.identity(), "", results(instanceTable)), instances)) {
            found.put(instance(type, row), row.number(0));
        }
        return found;
    }

    /** Fails if one of some instances of the type breaks the bound. */
    void check(TypeId type, Bound bound, List<Tuple> instances) {
        outside(type, bound.declaration().kind(), bound.targets(), bound.cardinality(), instances)
                .forEach((instance, count) -> {
                    throw bound.violation(facts.plan().schema(), instance, count);
                });
    }

    /** Fails if any instance of the type breaks the bound. */
    void checkAll(TypeId type, Bound bound) {
        InstanceTable instanceTable = facts.plan().instanceTable(type);
        Cardinality allowed = bound.cardinality();
        String ofType = " AND " + Sql.hasType(InstanceTable.ID, List.of(type));
        if (instanceTable.isMapped()) {
            // Mapped rows appear without their native facts, and their instance table does not know their types.
            if (!facts.plan().schema().subtypes(bound.declaration().source()).containsAll(instanceTable.types())) {
                return;
            }
            allowed = new Cardinality(0, allowed.max());
            ofType = "";
        }
        String sql = outside(type, bound.declaration().kind(), bound.targets(), allowed) + ofType;
        facts.rows().first(sql, results(instanceTable)).ifPresent(row -> {
            throw bound.violation(facts.plan().schema(), instance(type, row), row.number(0));
        });
    }

    private String outside(TypeId type, CapabilityKind kind, List<TypeId> targets, Cardinality allowed) {
        InstanceTable instanceTable = facts.plan().instanceTable(type);
        StringJoiner sum = new StringJoiner(" + ", "(", ")").setEmptyValue("0");
        for (TypeId target : targets) {
            if (kind == CapabilityKind.PLAYS) {
                facts.fragments(target).stream()
                        .filter(fragment -> fragment.member().shape().equals(instanceTable.shape()))
                        .forEach(fragment -> sum.add(count(instanceTable, fragment, fragment.member())));
            } else if (facts.plan().schema().isMapped(type, target)) {
                facts.layout()
                        .fragments(type, target)
                        .forEach(fragment -> sum.add(countMapped(instanceTable, fragment)));
            } else {
                facts.fragments(type, target)
                        .forEach(fragment -> sum.add(count(instanceTable, fragment, fragment.holder())));
            }
        }
        return "SELECT " + sum + ", " + Sql.names(instanceTable.identity()) + " FROM "
                + instanceTable.table().sql() + " AS home WHERE " + sum + " NOT BETWEEN " + allowed.min() + " AND "
                + allowed.max();
    }

    private static String count(InstanceTable instanceTable, Fragment fragment, Place end) {
        String member = Sql.name(fragment.member().columns().get(0));
        if (end.columns().equals(List.of(InstanceTable.ID))) {
            return "CASE WHEN home." + member + " IS NULL THEN 0 ELSE 1 END";
        }
        return "(SELECT COUNT(*)" + factsOf(instanceTable, fragment, end) + ")";
    }

    /** A user's table may repeat a value, and not every type has an equality, but each has a text. */
    private static String countMapped(InstanceTable instanceTable, Fragment fragment) {
        return "(SELECT COUNT(DISTINCT CAST(fact."
                + Sql.name(fragment.member().columns().get(0)) + " AS VARCHAR))"
                + factsOf(instanceTable, fragment, fragment.holder()) + ")";
    }

    private static String factsOf(InstanceTable instanceTable, Fragment fragment, Place end) {
        StringJoiner same = new StringJoiner(" AND ");
        for (int index = 0; index < end.columns().size(); index++) {
            same.add("fact." + Sql.name(end.columns().get(index)) + " = home."
                    + Sql.name(instanceTable.identity().get(index)));
        }
        return " FROM " + Sql.from(fragment) + " WHERE " + same;
    }

    private static List<Column> results(InstanceTable instanceTable) {
        return Sql.concat(List.of(TALLY), instanceTable.identity());
    }

    private Datum.Instance instance(TypeId type, Tuple row) {
        InstanceTable instanceTable = facts.plan().instanceTable(type);
        return (Datum.Instance) Instances.read(
                instanceTable.shape(), row.slice(1, instanceTable.identity().size()), type);
    }
}
