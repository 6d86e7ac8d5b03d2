package dev.tufa.runtime.constraint;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.tables.Home;
import dev.tufa.runtime.tables.Cells;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Fragment;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Rows;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Finds instances whose stored facts are too few or too many. */
public record Counts(Facts facts) {
    private static final Column TALLY = new Column("tally", new ColumnType.Native(ValueType.Primitive.INTEGER), false);

    /** The instances, among some of one type, whose count of facts is outside the range. */
    public Map<Datum.Instance, Long> outside(
            TypeId type, CapabilityKind kind, List<TypeId> targets, Cardinality allowed, List<Cells> instances) {
        Home home = facts.plan().home(type);
        String start = outside(type, kind, targets, allowed) + " AND ";
        Map<Datum.Instance, Long> found = new LinkedHashMap<>();
        for (Cells row : facts.rows().find(new Rows.Search(start, home.identity(), "", results(home)), instances)) {
            found.put(instance(type, row), row.number(0));
        }
        return found;
    }

    /** Fails if one of some instances of the type breaks the bound. */
    public void check(TypeId type, Bound bound, List<Cells> instances) {
        outside(type, bound.declaration().kind(), bound.targets(), bound.cardinality(), instances)
                .forEach((instance, count) -> {
                    throw bound.violation(facts.plan().schema(), instance, count);
                });
    }

    /** Fails if any instance of the type breaks the bound. */
    public void checkAll(TypeId type, Bound bound) {
        Home home = facts.plan().home(type);
        Cardinality allowed = bound.cardinality();
        String ofType = " AND " + Sql.hasType(Home.ID, List.of(type));
        if (home.isMapped()) {
            // Mapped rows appear without their native facts, and their home does not know their types.
            if (!facts.plan().schema().subtypes(bound.declaration().source()).containsAll(home.types())) {
                return;
            }
            allowed = new Cardinality(0, allowed.max());
            ofType = "";
        }
        String sql = outside(type, bound.declaration().kind(), bound.targets(), allowed) + ofType;
        facts.rows().first(sql, results(home)).ifPresent(row -> {
            throw bound.violation(facts.plan().schema(), instance(type, row), row.number(0));
        });
    }

    private String outside(TypeId type, CapabilityKind kind, List<TypeId> targets, Cardinality allowed) {
        Home home = facts.plan().home(type);
        StringJoiner sum = new StringJoiner(" + ", "(", ")").setEmptyValue("0");
        for (TypeId target : targets) {
            if (kind == CapabilityKind.PLAYS) {
                Fragment.all(facts.plan(), facts.layout(), target).stream()
                        .filter(fragment -> fragment.member().carrier().equals(home.carrier()))
                        .forEach(fragment -> sum.add(count(home, fragment, fragment.member())));
            } else {
                Fragment.of(facts.plan(), facts.layout(), type, target)
                        .forEach(fragment -> sum.add(count(home, fragment, fragment.holder())));
            }
        }
        return "SELECT " + sum + ", " + Sql.names(home.identity()) + " FROM "
                + home.table().sql() + " AS home WHERE " + sum + " NOT BETWEEN " + allowed.min() + " AND "
                + allowed.max();
    }

    private static String count(Home home, Fragment fragment, Place end) {
        String member = Sql.name(fragment.member().columns().get(0));
        if (end.columns().equals(List.of(Home.ID))) {
            return "CASE WHEN home." + member + " IS NULL THEN 0 ELSE 1 END";
        }
        StringJoiner same = new StringJoiner(" AND ");
        for (int index = 0; index < end.columns().size(); index++) {
            same.add("fact." + Sql.name(end.columns().get(index)) + " = home."
                    + Sql.name(home.identity().get(index)));
        }
        return "(SELECT COUNT(*) FROM " + fragment.from() + " WHERE " + same + ")";
    }

    private static List<Column> results(Home home) {
        return Sql.concat(List.of(TALLY), home.identity());
    }

    private Datum.Instance instance(TypeId type, Cells row) {
        Home home = facts.plan().home(type);
        return (Datum.Instance)
                Instances.read(home.carrier(), row.slice(1, home.identity().size()), type);
    }
}
