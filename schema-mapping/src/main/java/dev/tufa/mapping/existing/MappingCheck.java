package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Compares a mapping with its tables as they are now, and with their rows. */
public final class MappingCheck {
    private final Schema schema;
    private final SqlCatalog catalog;
    private final Sources sources;
    private final Set<String> findings = new LinkedHashSet<>();

    private MappingCheck(Schema schema, SqlCatalog catalog) {
        this.schema = schema;
        this.catalog = catalog;
        this.sources = new Sources(catalog, false);
    }

    /** A sentence or two for each thing that is wrong. */
    public static List<String> run(Schema schema, RowKeys keys, SqlCatalog catalog) throws SQLException {
        MappingCheck check = new MappingCheck(schema, catalog);
        MappedTables.faults(MappedTables.load(schema, catalog, keys))
                .forEach(fault -> check.findings.add(fault.getMessage()
                        + fault.hint().map(hint -> " " + hint).orElse("")));
        try {
            FragmentReader reader = new FragmentReader(schema, check.sources, rows -> rows);
            check.findings.addAll(new ClaimCheck(check.sources).breaches(reader.claimed()));
            for (TypeId type : schema.types()) {
                Hierarchy rows = schema.isMapped(type) ? reader.rowsOf(type).value() : null;
                if (rows != null) {
                    check.siblings(rows, type);
                    check.attributes(reader, rows, type);
                }
            }
        } catch (Sources.Failure failure) {
            throw failure.unwrap();
        }
        return List.copyOf(check.findings);
    }

    /** A row that fits two siblings belongs to the first defined, which is seldom what was meant. */
    private void siblings(Hierarchy rows, TypeId parent) throws SQLException {
        List<TypeId> subtypes = schema.directSubtypes(parent).stream()
                .filter(type -> !Sources.namesSource(schema.annotations(type))
                        && schema.annotations(type).has(AnnotationKind.WHERE))
                .toList();
        if (subtypes.size() > 2 && areDisjoint(rows, subtypes)) {
            return;
        }
        for (int first = 0; first < subtypes.size(); first++) {
            for (TypeId second : subtypes.subList(first + 1, subtypes.size())) {
                List<String> both = conditions(rows, subtypes.get(first));
                both.addAll(conditions(rows, second));
                report(
                        "SELECT 1 AS one" + from(rows, both),
                        "The @where of '%s' and that of its sibling '%s' overlap"
                                .formatted(schema.label(subtypes.get(first)), schema.label(second)));
            }
        }
    }

    /** Whether no row has a first and a last fitting sibling that differ. It spares a statement for each pair. */
    private boolean areDisjoint(Hierarchy rows, List<TypeId> siblings) throws SQLException {
        List<String> cases = new ArrayList<>(siblings.stream()
                .map(type -> "WHEN " + String.join(" AND ", conditions(rows, type)) + " THEN " + type.value())
                .toList());
        String first = String.join(" ", cases);
        Collections.reverse(cases);
        String differ = "CASE " + first + " END <> CASE " + String.join(" ", cases) + " END";
        try {
            return !catalog.run(
                    "SELECT 1" + from(rows, List.of(differ)) + " FETCH FIRST 1 ROWS ONLY", List.of(), ResultSet::next);
        } catch (SQLException failure) {
            if (!catalog.isRefusal(failure)) {
                throw failure;
            }
            return false;
        }
    }

    /** Checks what the type itself declares of columns in its own row, where the table does not enforce it. */
    private void attributes(FragmentReader reader, Hierarchy rows, TypeId type) throws SQLException {
        for (Capability owns : schema.owns().declared(type)) {
            Ownership owned = schema.isMapped(type, owns.target())
                    ? Outcome.of("", () -> reader.ownership(rows, type, owns.target()))
                            .value()
                    : null;
            if (owned == null || owned.side() != null || owned.column().element() != null) {
                continue;
            }
            String subject = "'" + SchemaPrinter.describe(schema, owns) + "'";
            String column = Identifiers.quote(owned.column().name());
            List<String> conditions = conditions(rows, type);
            rows.required().forEach(required -> conditions.add(Identifiers.quote(required.name()) + " IS NOT NULL"));
            report(
                    "SELECT " + column + from(rows, conditions) + " AND 1 = 0",
                    "The column of " + subject + " is readable");
            if (owns.cardinality().min() > 0
                    && !isClaimed(reader, Claim.NotNull.class, owned)
                    && owned.column().nullable()
                    && schema.directSubtypes(owns.target()).isEmpty()) {
                report(
                        "SELECT 1 AS one" + from(rows, conditions) + " AND " + column + " IS NULL",
                        subject + " is mandatory, and its column is null");
            }
            if (owns.isUnique()
                    && !isClaimed(reader, Claim.Unique.class, owned)
                    && ColumnFit.identifies(owned.column())
                    && !rows.table().keys().contains(List.of(owned.column().name()))) {
                report(
                        "SELECT 1 AS one FROM (SELECT DISTINCT " + Tables.list("", rows.identity()) + ", " + column
                                + " AS tufa_value" + from(rows, conditions) + " AND " + column
                                + " IS NOT NULL) AS owners GROUP BY tufa_value HAVING COUNT(*) > 1",
                        subject + " is unique, and owners share a value");
            }
        }
    }

    private static boolean isClaimed(FragmentReader reader, Class<? extends Claim> kind, Ownership owned) {
        return reader.claimed().stream()
                .anyMatch(claim -> kind.isInstance(claim)
                        && claim.rows().filter().isEmpty()
                        && claim.rows().table().equals(owned.table())
                        && claim.columns().equals(List.of(owned.value())));
    }

    /** The {@code @where} conditions of a type and of its supertypes on the same table. */
    private List<String> conditions(Hierarchy rows, TypeId type) {
        List<String> conditions = new ArrayList<>();
        for (TypeId above : schema.supertypes(type)) {
            if (schema.isSubtype(above, rows.root())) {
                sources.condition(rows.table(), schema.annotations(above)).ifPresent(conditions::add);
            }
        }
        return conditions;
    }

    private static String from(Hierarchy rows, List<String> conditions) {
        return " FROM " + Tables.from(rows.table()) + " WHERE "
                + (conditions.isEmpty() ? "1 = 1" : String.join(" AND ", conditions));
    }

    private void report(String select, String finding) throws SQLException {
        try {
            long count = catalog.run(
                    "SELECT COUNT(*) FROM (" + select + ") AS found",
                    List.of(),
                    row -> row.next() ? row.getLong(1) : 0);
            if (count > 0) {
                findings.add(finding + " in " + count + (count == 1 ? " case." : " cases."));
            }
        } catch (SQLException failure) {
            if (!catalog.isRefusal(failure)) {
                throw failure;
            }
            findings.add("The database refused to check this: " + finding + ". " + SqlCatalog.reason(failure));
        }
    }
}
