package dev.tufa.runtime.write;

import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.constraint.Rules;
import dev.tufa.runtime.materialized.MaintenancePlans;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.StorageDialect;
import dev.tufa.runtime.tables.TableAccess;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The state that all write transactions of one database share: id blocks, cached rules and change counts. Thread-safe.
 */
public final class Writers {
    private final IdBlocks ids = new IdBlocks();
    private final StatisticsUpkeep statistics = new StatisticsUpkeep();
    private final Function<SqlSession, StorageDialect> dialects;
    private volatile @Nullable Shared latest;

    private record Shared(Rules rules, MaintenancePlans maintenance) {}

    public Writers(Function<SqlSession, StorageDialect> dialects) {
        this.dialects = dialects;
    }

    /** The store of a transaction that starts from a committed plan. */
    public Store begin(SqlSession session, StoragePlan plan, Function<Layout, Sizes> sizes) {
        Shared shared = latest;
        if (shared == null || !shared.rules().plan().equals(plan)) {
            shared = new Shared(new Rules(plan), new MaintenancePlans(plan));
            latest = shared;
        }
        return new Store(
                new TableAccess(session, dialects), shared.rules(), ids, statistics, shared.maintenance(), sizes);
    }

    /**
     * Drops the tables that Tufa made and the committed plan does not use: those that a migration has
     * replaced, and on H2 those of one that never committed. A table in use is left for the next time.
     *
     * @param session one in a transaction of its own, while no schema transaction can be open
     */
    public void sweep(SqlSession session, StoragePlan committed) {
        Set<String> used = committed.tables().stream().map(StoredTable::name).collect(Collectors.toSet());
        StorageDialect dialect = dialects.apply(session);
        dialect.markedTables().stream().filter(name -> !used.contains(name)).forEach(dialect::dropIfIdle);
    }

    /** Drops every table that Tufa made for data, and the id sequence. */
    public void dropAll(SqlSession session) {
        List<String> tables = dialects.apply(session).markedTables();
        if (!tables.isEmpty()) {
            session.execute(tables.stream()
                    .map(name -> Sql.qualified(session, name))
                    .collect(Collectors.joining(", ", "DROP TABLE IF EXISTS ", "")));
        }
        session.execute("DROP SEQUENCE IF EXISTS " + Sql.qualified(session, StorageDialect.ID_SEQUENCE));
        ids.forget();
    }
}
