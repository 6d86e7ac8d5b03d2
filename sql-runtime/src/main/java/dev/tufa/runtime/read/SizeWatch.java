package dev.tufa.runtime.read;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the table sizes that the plans of one schema version are made for. It measures again from time to time, less
 * often while nothing changes, and gives new sizes only once a table has halved or doubled. Thread-safe.
 */
public final class SizeWatch {
    private static final long SHORTEST_WAIT = TimeUnit.SECONDS.toNanos(1);
    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(15);

    /** During a load, at most this part of the time goes to measuring. */
    private static final int WAITS_PER_MEASUREMENT = 10;

    private static final long LARGE_WRITE = 200;

    private final Schema schema;
    private final AtomicReference<@Nullable Reading> latest = new AtomicReference<>();

    private record Reading(Sizes sizes, long takenAt, long cost, long validFor) {
        Reading at(long time, long wait) {
            return new Reading(sizes, time, cost, wait);
        }

        /** The first rows of a database say the most about it, so they are measured at once. */
        Reading afterLargeWrite() {
            return at(takenAt, sizes.equals(Sizes.UNKNOWN) ? 0 : WAITS_PER_MEASUREMENT * cost);
        }
    }

    public SizeWatch(Schema schema) {
        this.schema = schema;
    }

    /** The same object as the last time, unless plans should be made anew. */
    public Sizes current(SqlSession session, Layout layout) {
        Reading last = latest.get();
        long now = System.nanoTime();
        // Other threads go on with the old sizes while one measures.
        if (last != null
                && (now - last.takenAt() < last.validFor()
                        || !latest.compareAndSet(last, last.at(now, last.validFor())))) {
            return last.sizes();
        }
        Sizes measured = measure(session, layout);
        long cost = System.nanoTime() - now;
        Reading next = last == null || measured.differsFrom(last.sizes())
                ? new Reading(measured, now, cost, SHORTEST_WAIT)
                : new Reading(
                        last.sizes(), now, cost, Math.min(LONGEST_WAIT, Math.max(SHORTEST_WAIT, 2 * last.validFor())));
        latest.set(next);
        return next.sizes();
    }

    /** Brings the next measurement forward if many instances have come or gone. */
    public void wrote(long instances) {
        if (instances >= LARGE_WRITE) {
            latest.updateAndGet(last -> last == null ? null : last.afterLargeWrite());
        }
    }

    /** The tables and views that a layout reads. */
    public static Set<Table.Named> tablesOf(Schema schema, Layout layout) {
        Set<Table.Named> tables = new HashSet<>();
        layout.functionTables()
                .values()
                .forEach(function -> function.table().named().ifPresent(tables::add));
        for (TypeId type : schema.types()) {
            try {
                if (schema.kind(type) != Kind.ROLE) {
                    tablesOf(schema, type, layout)
                            .forEach(table -> table.named().ifPresent(tables::add));
                }
            } catch (TufaException brokenMapping) {
                // It fails only the queries that need it.
            }
        }
        return tables;
    }

    private Sizes measure(SqlSession session, Layout layout) {
        Set<Table.Named> tables = tablesOf(schema, layout);
        Map<Table.Named, TableSize> sizes = tables.isEmpty() ? Map.of() : session.measure(tables);
        return sizes.values().stream().allMatch(size -> size.rows() < Sizes.FEW_ROWS)
                ? Sizes.UNKNOWN
                : new Sizes(sizes);
    }

    private static Stream<Table> tablesOf(Schema schema, TypeId type, Layout layout) {
        return Stream.concat(
                layout.extents(type).stream().map(Extent::table),
                Stream.concat(schema.owns().targets(type).stream(), schema.relates().targets(type).stream())
                        .flatMap(target -> layout.fragments(type, target).stream())
                        .map(Fragment::table));
    }
}
