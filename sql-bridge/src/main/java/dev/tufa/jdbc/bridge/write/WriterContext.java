package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.BridgePlaceholder;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.jdbc.bridge.typeql.TypeqlSources;
import dev.tufa.jdbc.result.JdbcType;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * The state that the writers of one statement share.
 *
 * @param sqlSchema the name that can qualify a table
 * @param longestText the most characters that the SQL of one expression may have
 * @param parameterTypes receives the type of each {@code ?}, by its index, when its context has decided it
 * @param queries counts those that have been written
 */
public record WriterContext(
        SqlText text,
        BridgeCatalog catalog,
        String sqlSchema,
        MappedFacts mapped,
        LayoutSql layoutSql,
        FunctionSql functions,
        TypeqlSources sources,
        ParameterisedSql.Builder<BridgePlaceholder> placeholders,
        long longestText,
        Map<Integer, JdbcType> parameterTypes,
        AtomicInteger queries) {
    private static final int MOST_QUERIES = 20_000;

    SqlFlavour flavour() {
        return layoutSql.flavour();
    }

    boolean has(Capability capability) {
        return flavour().has(capability);
    }

    String newAlias() {
        return layoutSql.newAlias();
    }

    StoredComparisons comparisons() {
        return new StoredComparisons(flavour(), placeholders);
    }

    Casts casts() {
        return new Casts(this);
    }

    CallWriter calls() {
        return new CallWriter(this);
    }

    Constants constants() {
        return new Constants(this);
    }

    /** Does the work for a node of the query, and places there any error that has no place yet. */
    <T> T at(Object node, Supplier<T> work) {
        try {
            return work.get();
        } catch (TufaException error) {
            throw error.orAt(text.span(node));
        }
    }

    /** Refuses SQL that has grown too long, as it can where a construct repeats its parts. */
    String checked(String sql) {
        checkLength(sql.length());
        return sql;
    }

    void checkLength(long characters) {
        if (characters > longestText) {
            throw tooLarge();
        }
    }

    /** Counts a query or subquery. Some are written more than once, and nesting multiplies that. */
    void countQuery() {
        if (queries.incrementAndGet() > MOST_QUERIES) {
            throw tooLarge();
        }
    }

    private static TufaException tooLarge() {
        return new TufaException(ErrorCode.QUERY_TOO_LARGE, "The query grows too long for the backend.")
                .withHint("Simplify it, or raise the 'maxQueryBytes' setting.");
    }

    static TufaException invalid(String message) {
        return new TufaException(ErrorCode.INVALID_SQL_QUERY, message);
    }

    /** The refusal of something that another backend can do. */
    TufaException unsupportedHere(String what) {
        return SqlText.unsupported(what + " " + functions.where());
    }

    /** What to do when a subquery in the backend's {@code FROM} turns out to need a row from outside. */
    Runnable correlation(String construct) {
        return () -> {
            if (!has(Capability.LATERAL)) {
                throw unsupportedHere("an outer query's columns in " + construct);
            }
        };
    }
}
