package dev.tufa.jdbc.bridge;

import dev.tufa.api.Limits;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.jdbc.backend.BridgeBackends;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.BridgePlaceholder;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.typeql.TypeqlSources;
import dev.tufa.jdbc.bridge.write.MappedFacts;
import dev.tufa.jdbc.bridge.write.QuerySql;
import dev.tufa.jdbc.bridge.write.QueryWriter;
import dev.tufa.jdbc.bridge.write.WriterContext;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.ResultMetaData;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.translator.schema.Schema;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Compiles SQL against one version of a database's schema, and caches the plans for all its connections. */
public final class Bridge {
    private static final int MOST_VERSIONS = 16;
    private static final int MOST_PLANS = 500;
    private static final int LONGEST_CACHED_TEXT = 100_000;
    private static final Map<Key, Bridge> BRIDGES = recentlyUsed(MOST_VERSIONS);

    private final BridgeCatalog catalog;
    private final String sqlSchema;
    private final Map<String, BridgePlan> plans = recentlyUsed(MOST_PLANS);

    /** Identifies a bridge. Schemas are compared by identity, so no two databases share a key. */
    record Key(Schema schema, Object version, String sqlSchema, SqlFlavour flavour, boolean callsJava, Limits limits) {
        static Key of(TransactionContext context) {
            SqlSession session = context.session();
            SqlFlavour flavour = BridgeBackends.flavour(session);
            return new Key(
                    context.schema(),
                    context.version(),
                    session.schemaName(),
                    flavour,
                    flavour.lendJava(session),
                    session.limits());
        }
    }

    private Bridge(TransactionContext context) {
        this.catalog = new BridgeCatalog(context.checker(), context.layout());
        this.sqlSchema = context.session().schemaName();
    }

    public static Bridge of(TransactionContext context) {
        return BRIDGES.computeIfAbsent(Key.of(context), unused -> new Bridge(context));
    }

    private static <K, V> Map<K, V> recentlyUsed(int capacity) {
        return Collections.synchronizedMap(new LinkedHashMap<>(capacity, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > capacity;
            }
        });
    }

    public BridgeCatalog catalog() {
        return catalog;
    }

    BridgePlan plan(TransactionContext context, String sql) {
        BridgePlan plan = plans.get(sql);
        if (plan == null) {
            try {
                plan = compile(context, new SqlText(sql, context.session().limits()));
            } catch (StackOverflowError tooDeep) {
                throw SqlText.tooDeep();
            }
            if (sql.length() <= LONGEST_CACHED_TEXT) {
                plans.put(sql, plan);
            }
        }
        return plan;
    }

    /** Writes a query over the stored tables, and chooses the columns to decode in Java. */
    private BridgePlan compile(TransactionContext context, SqlText text) {
        Key key = Key.of(context);
        FunctionSql functions = key.flavour().functions(key.callsJava(), isMapped(context));
        ParameterisedSql.Builder<BridgePlaceholder> placeholders = new ParameterisedSql.Builder<>();
        LayoutSql layoutSql = new LayoutSql(context, key.flavour());
        Map<Integer, JdbcType> parameterTypes = new HashMap<>();
        QuerySql query = QueryWriter.write(new WriterContext(
                text,
                catalog,
                sqlSchema,
                new MappedFacts(context.schema(), context.layout()),
                layoutSql,
                functions,
                new TypeqlSources(context, layoutSql, placeholders),
                placeholders,
                key.limits().maxQueryBytes(),
                parameterTypes,
                new AtomicInteger()));
        List<QuerySql.Output> outputs = query.columns().stream()
                .map(column -> column.keeping(form -> form instanceof StoredForm.Portable))
                .toList();
        ParameterisedSql<BridgePlaceholder> sql =
                placeholders.build(query.text().apply(outputs));
        return new BridgePlan(
                key,
                sql,
                IntStream.range(0, text.parameterCount())
                        .mapToObj(index ->
                                new ResultColumn("?", parameterTypes.getOrDefault(index, JdbcType.VARCHAR), true))
                        .toList(),
                new ResultMetaData(outputs.stream()
                        .map(output -> new ResultColumn(
                                output.label(),
                                output.typing().reported(),
                                output.typing().nullable()))
                        .toList()),
                new CellReader(outputs, functions),
                new Fetcher(),
                text.isExplain());
    }

    private boolean isMapped(TransactionContext context) {
        return catalog.tables().stream()
                .anyMatch(table -> table.origin() instanceof BridgeTable.Instances instances
                        && context.layout().shape(instances.type()) instanceof IdentityShape.Key);
    }
}
