package dev.tufa.jdbc.bridge;

import dev.tufa.api.Limits;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.parse.SqlFrontEnd;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.parse.Validated;
import dev.tufa.jdbc.bridge.storage.Places;
import dev.tufa.jdbc.bridge.text.Aliases;
import dev.tufa.jdbc.bridge.text.Holes;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.typeql.TypeqlSources;
import dev.tufa.jdbc.bridge.write.QueryWriter;
import dev.tufa.jdbc.bridge.write.Writing;
import dev.tufa.jdbc.bridge.write.WrittenQuery;
import dev.tufa.jdbc.result.Columns;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.runtime.engine.TransactionContext;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.schema.Schema;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bridge over one version of a database's schema and tables. It is shared between connections, with its plans. */
public final class Bridge {
    private static final int MOST_VERSIONS = 16;
    private static final int MOST_PLANS = 500;
    private static final int LONGEST_CACHED_TEXT = 100_000;
    private static final Map<Key, Bridge> BRIDGES = recentlyUsed(MOST_VERSIONS);

    private final BridgeCatalog catalog;
    private final String sqlSchema;
    private final Map<String, BridgePlan> plans = recentlyUsed(MOST_PLANS);
    private @Nullable SqlFrontEnd frontEnd;

    /** A schema is equal only to itself, so no two databases share a key. */
    record Key(Schema schema, Object version, String sqlSchema, Dialect dialect, Limits limits) {
        static Key of(TransactionContext context) {
            SqlSession session = context.session();
            return new Key(
                    context.schema(), context.version(), session.schemaName(), session.dialect(), session.limits());
        }
    }

    private Bridge(TransactionContext context) {
        this.catalog = new BridgeCatalog(context.checker());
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

    /** The whole path: parse and validate, write over the stored tables, and choose what the JVM decodes. */
    private BridgePlan compile(TransactionContext context, SqlText text) {
        SqlFlavour flavour = SqlFlavour.of(context.session().dialect());
        Aliases aliases = new Aliases();
        Holes holes = new Holes();
        TypeqlSources sources = new TypeqlSources(context, aliases, holes);
        Places places = Places.of(context, aliases);
        long longest = context.session().limits().maxQueryBytes();

        Validated validated = frontEnd().validate(text, sources::signature);
        WrittenQuery query =
                QueryWriter.write(new Writing(validated, catalog, flavour, places, sources, aliases, holes, longest));
        List<@Nullable StoredForm> forms = query.formsWhere(form -> form instanceof StoredForm.Portable);
        List<ResultColumn> columns = validated.columns();
        return new BridgePlan(
                Key.of(context),
                holes.cut(query.text().apply(forms)),
                validated.parameters(),
                new Columns(columns),
                new CellReader(columns, forms),
                text.isExplain());
    }

    private synchronized SqlFrontEnd frontEnd() {
        if (frontEnd == null) {
            frontEnd = new SqlFrontEnd(catalog, sqlSchema);
        }
        return frontEnd;
    }
}
