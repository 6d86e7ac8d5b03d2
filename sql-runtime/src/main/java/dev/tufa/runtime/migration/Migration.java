package dev.tufa.runtime.migration;

import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.migration.PlanChange;
import dev.tufa.mapping.tables.Guard;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.runtime.constraint.Claims;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.StorageDialect;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * Takes the tables from one plan to the next, inside the transaction.
 *
 * <p>A table that changes is made anew beside the old one and filled by DML, so a rollback finds
 * the old one untouched and readers are never held up. Nothing is dropped here: a sweep does that
 * once the outcome is known. Only a table that merely gains columns or changes indexes is altered
 * in place, and only at commit, if the backend can roll that back and nobody is reading it.
 */
public final class Migration {
    private final Facts old;
    private final PlanChange change;
    private final Map<String, Boolean> populated = new HashMap<>();

    /** When a migration runs. */
    public enum Moment {
        /** The transaction goes on, so no lock may be taken that would stop readers. */
        MIDWAY,
        COMMIT
    }

    private Migration(Facts old, PlanChange change) {
        this.old = old;
        this.change = change;
    }

    /** Decides the new plan, and which tables to keep. */
    public static Migration plan(Facts old, Set<TypeId> spilled, Schema next, Layout mapped, Moment moment) {
        StoragePlan before = old.plan();
        StorageDialect dialect = old.rows().dialect();
        Set<String> occupied = dialect.occupiedNames();
        PlanChange change = new PlanChange(before, before.successor(next, mapped, occupied, Set.of()), spilled);
        Set<String> rebuilt = change.unusable();
        for (PlanChange.Alteration alteration : change.alterations()) {
            if (!rebuilt.contains(alteration.before().key())
                    && !(moment == Moment.COMMIT && dialect.tryReserve(alteration.before()))) {
                rebuilt.add(alteration.before().key());
            }
        }
        if (!rebuilt.isEmpty()) {
            change = new PlanChange(before, before.successor(next, mapped, occupied, rebuilt), spilled);
        }
        return new Migration(old, change);
    }

    public StoragePlan after() {
        return change.after();
    }

    /**
     * Makes and fills the tables.
     *
     * @param rewriter stores, under the new plan, the members of some holders for one target
     * @param current the data under the new plan, as far as it has been stored
     */
    public void run(BiConsumer<TypeId, Map<Datum.Instance, List<Datum>>> rewriter, Supplier<Facts> current) {
        StorageDialect dialect = old.rows().dialect();
        List<StoredTable> created = change.created();
        if (!created.isEmpty()) {
            dialect.create(created);
        }
        created.forEach(table -> change.predecessor(table).ifPresent(old -> dialect.succeed(old, table)));
        change.alterations().forEach(alteration -> dialect.alter(alteration.before(), alteration.after()));
        change.copies().forEach(this::copy);
        change.rewritten().forEach(typeMember -> rewrite(typeMember, rewriter));
        after().unowned().forEach((type, table) -> {
            StoredTable previous = change.before().unowned().get(type);
            if (previous != null && created.contains(table)) {
                copyValues(type, previous, table);
            }
        });
        for (Guard guard : after().guards()) {
            if (guard instanceof Guard.ByClaims claims && created.contains(guard.table())) {
                claim(claims, current.get());
            }
        }
    }

    private void copy(PlanChange.Copy copy) {
        if (isPopulated(copy.from())) {
            String filter = copy.types().isEmpty()
                    ? ""
                    : " WHERE " + Sql.hasType(copy.fromColumns().get(0), copy.types());
            String query = "SELECT " + Sql.names(copy.fromColumns()) + " FROM "
                    + copy.from().sql() + filter;
            old.rows().copy(copy.to(), copy.toColumns(), query);
        }
    }

    private void rewrite(TypeMember typeMember, BiConsumer<TypeId, Map<Datum.Instance, List<Datum>>> rewriter) {
        if (!isPopulated(change.before().instanceTable(typeMember.holder()).table())) {
            return;
        }
        old.forEachHolder(typeMember.holder(), holders -> {
            Map<Datum.Instance, List<Datum>> members = old.members(typeMember, holders);
            members.replaceAll(
                    (holder, stored) -> stored.stream().map(this::convert).toList());
            rewriter.accept(typeMember.target(), members);
        });
    }

    private Datum convert(Datum member) {
        return member instanceof Datum.Attribute attribute
                ? new Datum.Attribute(
                        attribute.type(), Conversions.convert(attribute.value(), valueType(after(), attribute.type())))
                : member;
    }

    private void copyValues(TypeId type, StoredTable from, StoredTable to) {
        ValueType wanted = valueType(after(), type);
        if (Conversions.isPossible(valueType(change.before(), type), wanted)) {
            old.rows()
                    .forEachPage(
                            "SELECT " + Sql.names(from.columns()) + " FROM " + from.sql(),
                            from.columns(),
                            page -> old.rows()
                                    .insert(
                                            to,
                                            to.columns(),
                                            page.stream()
                                                    .map(row -> Tuple.of(Conversions.convert(row.value(0), wanted)))
                                                    .toList()));
        }
    }

    private void claim(Guard.ByClaims guard, Facts facts) {
        SortedSet<TypeId> types = new TreeSet<>();
        guard.rule().typeMembers().stream()
                .filter(change.before().placements()::containsKey)
                .forEach(typeMember -> types.add(typeMember.holder()));
        for (TypeId type : types) {
            facts.forEachHolder(type, holders -> {
                Claims claims = new Claims(facts, guard);
                if (after().instanceTable(type).isMapped()) {
                    // The types of one mapped hierarchy all visit the same rows.
                    claims.release(holders);
                }
                claims.wantStored(holders);
                claims.write();
            });
        }
    }

    private boolean isPopulated(StoredTable table) {
        return populated.computeIfAbsent(table.name(), name -> old.rows().exists(table.sql()));
    }

    private static ValueType valueType(StoragePlan plan, TypeId attribute) {
        return plan.schema().valueType(attribute).orElseThrow();
    }
}
