package dev.tufa.jdbc.publish;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.Publication;
import dev.tufa.jdbc.backend.BridgeBackends;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.command.Transactions;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.TransactionContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Starts and stops publishing. Either is a schema change, and takes effect when its transaction commits. */
public final class Publisher {
    private static final int LONGEST_NAME = 63;

    private Publisher() {}

    public static Publication publish(Transactions transactions, String sqlSchema) {
        return change(transactions, context -> {
            check(sqlSchema, context);
            Set<String> targets = new TreeSet<>(PublishHook.targets(context));
            targets.add(sqlSchema);
            PublishHook.setTargets(context, targets);
            return new PublishPlan(context, BridgeBackends.target(context.session(), sqlSchema)).report();
        });
    }

    public static void unpublish(Transactions transactions, String sqlSchema) {
        change(transactions, context -> {
            Set<String> targets = new TreeSet<>(PublishHook.targets(context));
            PublishTarget target = published(context, sqlSchema);
            targets.remove(sqlSchema);
            // Grants are still saved if publishing began again in this transaction, and has yet to make the objects.
            SavedGrants.save(
                    context,
                    sqlSchema,
                    Stream.concat(SavedGrants.take(context, sqlSchema).stream(), target.grants().stream())
                            .toList());
            target.replaceWith(List.of());
            if (targets.isEmpty()) {
                target.cleanUp();
            }
            PublishHook.setTargets(context, targets);
            return targets;
        });
    }

    /**
     * Runs SQL that alters mapped tables, which the backend would refuse while views depend on them, and updates the
     * views in the same transaction. It fails if the mapping no longer fits.
     */
    public static Publication alter(Transactions transactions, String sqlSchema, String sql) {
        try (Transactions.Lease lease = transactions.lease(TransactionType.SCHEMA)) {
            run(lease, context -> {
                published(context, sqlSchema).alter(sql);
                return sql;
            });
            // A schema query reads the mapped tables' definitions again, even if it defines nothing.
            lease.transaction().execute("define");
            Publication publication =
                    run(lease, context -> new PublishPlan(context, published(context, sqlSchema)).report());
            lease.succeed();
            return publication;
        }
    }

    /** The published objects that run with their reader's rights, in order to obey row-level security. */
    public static List<String> withReadersRights(Transactions transactions, String sqlSchema) {
        return transactions.inspect(context -> published(context, sqlSchema).withReadersRights());
    }

    private static PublishTarget published(TransactionContext context, String sqlSchema) {
        List<String> targets = PublishHook.targets(context);
        if (!targets.contains(sqlSchema)) {
            throw new TufaException(ErrorCode.CANNOT_PUBLISH, "Nothing is published to '" + sqlSchema + "'.")
                    .suggesting(sqlSchema, targets);
        }
        return BridgeBackends.target(context.session(), sqlSchema);
    }

    private static void check(String sqlSchema, TransactionContext context) {
        if (sqlSchema.isEmpty()
                || sqlSchema.chars().anyMatch(Character::isISOControl)
                || sqlSchema.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME) {
            throw new TufaException(
                    ErrorCode.CANNOT_PUBLISH,
                    "The name of a SQL schema takes 1 to " + LONGEST_NAME + " bytes, and no control characters.");
        } else if (sqlSchema.equalsIgnoreCase(context.session().schemaName())) {
            throw new TufaException(
                            ErrorCode.CANNOT_PUBLISH,
                            "The SQL schema '" + sqlSchema + "' holds the database's own tables.")
                    .withHint("Publish to another, such as 'bi'.");
        }
    }

    private static <T> T change(Transactions transactions, Function<TransactionContext, T> work) {
        try (Transactions.Lease lease = transactions.lease(TransactionType.SCHEMA)) {
            T result = run(lease, work);
            lease.succeed();
            return result;
        }
    }

    private static <T> T run(Transactions.Lease lease, Function<TransactionContext, T> work) {
        return Internals.of(lease.transaction()).run(QueryOptions.DEFAULT, context -> {
            // The runtime calls this hook only before a transaction's first schema change, and there may be none.
            new PublishHook().beforeMigration(context);
            return work.apply(context);
        });
    }
}
