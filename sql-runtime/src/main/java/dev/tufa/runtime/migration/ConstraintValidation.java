package dev.tufa.runtime.migration;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.mapping.tables.UniqueConstraint;
import dev.tufa.runtime.constraint.ValueChecks;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Checks stored data against the value, uniqueness and distinctness constraints that are new. */
record ConstraintValidation(Facts facts, Schema before, Schema after) {
    void run() {
        boolean structsChanged = !List.copyOf(before.structs()).equals(List.copyOf(after.structs()));
        facts.plan().unowned().forEach((type, table) -> {
            if (survives(type) && after.isIndependent(type)) {
                List<Annotation> added = added(before.valueConstraints(type), after.valueConstraints(type));
                checkValues(type, added, structsChanged, table.columns().get(0), table.sql());
            }
        });
        for (TypeMember typeMember : facts.plan().placements().keySet()) {
            if (survives(typeMember)) {
                checkMember(typeMember, structsChanged);
            }
        }
        Map<String, UniqueConstraint> known = new HashMap<>();
        UniqueConstraint.of(before, this::survives).forEach(rule -> known.put(rule.key(), rule));
        for (UniqueConstraint rule : UniqueConstraint.of(after, this::survives)) {
            UniqueConstraint old = known.get(rule.key());
            if (old == null || !old.typeMembers().containsAll(rule.typeMembers())) {
                checkUnique(rule);
            }
        }
    }

    private boolean survives(TypeId type) {
        return before.isStored(type) && after.isStored(type);
    }

    private boolean survives(TypeMember typeMember) {
        return facts.plan().placements().containsKey(typeMember)
                && DataValidation.isStored(before, typeMember)
                && DataValidation.isStored(after, typeMember);
    }

    private void checkMember(TypeMember typeMember, boolean structsChanged) {
        List<Annotation> added = added(constraints(before, typeMember), constraints(after, typeMember));
        boolean distinct = added.remove(new Annotation.Flag(AnnotationKind.DISTINCT));
        for (Fragment fragment : fragments(typeMember)) {
            String from = Sql.factsOf(fragment, List.of(typeMember.holder()));
            if (after.kind(typeMember.target()) == Kind.ATTRIBUTE) {
                checkValues(
                        typeMember.target(),
                        added,
                        structsChanged,
                        fragment.member().columns().get(0),
                        from);
            }
            if (distinct && fragment.position() != null) {
                List<Column> member = fragment.member().columns();
                String sql = "SELECT " + Sql.names(member) + " FROM " + from + " GROUP BY "
                        + Sql.names(Sql.concat(fragment.holder().columns(), member)) + " HAVING COUNT(*) > 1";
                facts.rows().first(sql, member).ifPresent(row -> {
                    throw Violations.repeated(after, typeMember.target(), Instances.member(fragment, row));
                });
            }
        }
    }

    private static List<Annotation> constraints(Schema schema, TypeMember typeMember) {
        boolean role = schema.kind(typeMember.target()) == Kind.ROLE;
        List<Annotation> constraints = new ArrayList<>(role ? List.of() : schema.valueConstraints(typeMember.target()));
        for (Capability governing :
                schema.holding(typeMember.target()).governing(typeMember.holder(), typeMember.target())) {
            constraints.addAll(governing.annotations().valueConstraints());
            governing.annotations().find(AnnotationKind.DISTINCT).ifPresent(constraints::add);
        }
        return constraints;
    }

    private static List<Annotation> added(List<Annotation> old, List<Annotation> next) {
        return next.stream()
                .distinct()
                .filter(found -> !old.contains(found))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private void checkValues(
            TypeId type, List<Annotation> constraints, boolean structsChanged, Column column, String from) {
        ValueType stored = ((ColumnType.Native) column.type()).valueType();
        ValueType wanted = after.valueType(type).orElseThrow();
        if ((constraints.isEmpty() && !(structsChanged && wanted instanceof ValueType.Struct))
                || !Conversions.isPossible(stored, wanted)) {
            return;
        }
        ValueChecks checks = new ValueChecks(after);
        facts.rows()
                .forEachPage(
                        "SELECT " + Sql.name(column) + " FROM " + from,
                        List.of(column),
                        page -> page.forEach(
                                row -> checks.check(type, constraints, Conversions.convert(row.value(0), wanted))));
    }

    /** Values of different value types never clash, so each choice of types is a query of its own. */
    private void checkUnique(UniqueConstraint rule) {
        checkUnique(rule, List.of(), List.of());
    }

    private void checkUnique(UniqueConstraint rule, List<Column> values, List<String> sources) {
        if (values.size() == rule.parts().size()) {
            findShared(rule, values, sources);
            return;
        }
        Map<ColumnType, StringJoiner> unions = new LinkedHashMap<>();
        Map<Fragment, List<TypeId>> holders = new LinkedHashMap<>();
        for (TypeMember typeMember : rule.typeMembers()) {
            if (after.isSubtype(typeMember.target(), rule.parts().get(values.size()))) {
                fragments(typeMember)
                        .forEach(found -> holders.computeIfAbsent(found, key -> new ArrayList<>())
                                .add(typeMember.holder()));
            }
        }
        boolean mapped = rule.typeMembers().stream().anyMatch(typeMember -> after.isMapped(typeMember.holder()));
        holders.forEach((fragment, types) -> {
            Column value = fragment.member().columns().get(0);
            unions.computeIfAbsent(value.type(), type -> new StringJoiner(" UNION ALL ", "(", ")"))
                    .add("SELECT "
                            + (mapped
                                    ? asText(fragment.holder())
                                    : Sql.names(fragment.holder().columns())) + " AS holder, " + Sql.name(value)
                            + " AS part FROM " + Sql.factsOf(fragment, types));
        });
        unions.forEach((type, union) -> checkUnique(
                rule,
                Sql.concat(values, List.of(new Column("part", type, false))),
                Sql.concat(sources, List.of(union.toString()))));
    }

    private void findShared(UniqueConstraint rule, List<Column> values, List<String> sources) {
        StringJoiner parts = new StringJoiner(", ");
        StringJoiner from = new StringJoiner(" JOIN ");
        for (int index = 0; index < sources.size(); index++) {
            String alias = "p" + index;
            parts.add(alias + ".part");
            from.add(sources.get(index) + " AS " + alias + (index == 0 ? "" : " ON " + alias + ".holder = p0.holder"));
        }
        String sql =
                "SELECT " + parts + " FROM " + from + " GROUP BY " + parts + " HAVING MIN(p0.holder) <> MAX(p0.holder)";
        facts.rows().first(sql, values).ifPresent(row -> {
            throw Violations.shared(after, rule, row.values());
        });
    }

    /** One column that tells apart holders with any identity shapes. */
    private static String asText(Place holder) {
        int space =
                holder.shape() instanceof IdentityShape.Key key ? key.space().value() : 0;
        return "'" + space + "'"
                + Sql.join(holder.columns(), "", column -> " || CHR(31) || CAST(" + Sql.name(column) + " AS VARCHAR)");
    }

    private List<Fragment> fragments(TypeMember typeMember) {
        return facts.fragments(typeMember.holder(), typeMember.target());
    }
}
