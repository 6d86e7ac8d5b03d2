package dev.tufa.server.http;

import dev.tufa.api.TransactionType;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.service.OpenRequest;
import dev.tufa.server.service.ServedTransaction;
import dev.tufa.server.service.Transactions;
import dev.tufa.value.text.JsonWriter;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;

/** The transactions that HTTP clients have open, each known by its id to the user who opened it. */
final class HttpTransactions {
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final Transactions transactions;
    private final Map<UUID, ServedTransaction> open = new ConcurrentHashMap<>();

    HttpTransactions(Transactions transactions) {
        this.transactions = transactions;
    }

    Reply open(Call call) {
        ServedTransaction transaction = transactions.open(call.user(), openRequest(call.body()), call.watcher());
        UUID id = UUID.randomUUID();
        open.put(id, transaction);
        transaction.lease().whenEnding(reason -> open.remove(id));
        return Reply.object("transactionId", id.toString());
    }

    private static OpenRequest openRequest(Body body) {
        TransactionType type = switch (body.text("transactionType")) {
            case "read" -> TransactionType.READ;
            case "write" -> TransactionType.WRITE;
            case "schema" -> TransactionType.SCHEMA;
            default -> throw Refusal.BAD_REQUEST.error("The field 'transactionType' must be read, write or schema.");
        };
        Body options = body.options("transactionOptions");
        return OpenRequest.of(
                body.text("databaseName"),
                type,
                options.count("transactionTimeoutMillis").orElse(null),
                options.count("schemaLockAcquireTimeoutMillis").orElse(null),
                OpenRequest.FailedRead.ENDS_IT);
    }

    /** The transaction that a request names, which ends if the client leaves during the request. */
    ServedTransaction find(Call call) {
        ServedTransaction transaction = lookUp(call).orElseThrow(Refusal.NO_TRANSACTION::error);
        call.watcher().accept(transaction.lease());
        return transaction;
    }

    private Optional<ServedTransaction> lookUp(Call call) {
        if (!ID.matcher(call.name()).matches()) {
            throw Refusal.BAD_TRANSACTION_ID.error();
        }
        ServedTransaction transaction = open.get(UUID.fromString(call.name()));
        if (transaction != null && !transaction.lease().owner().equals(call.user())) {
            throw Refusal.NOT_PERMITTED.error();
        }
        return Optional.ofNullable(transaction);
    }

    Reply query(Call call) {
        HttpQuery query = HttpQuery.of(call.body());
        return query.run(find(call)).reply();
    }

    Reply analyze(Call call) {
        String text = call.body().text("query");
        return Reply.json(
                HttpStatus.OK_200,
                JsonWriter.write(StructureJson.analysis(find(call).analyze(text))));
    }

    void close(Call call) {
        lookUp(call).ifPresent(transaction -> transaction.lease().close());
    }

    /** Runs a query in a transaction of its own, and commits what it wrote unless told not to. */
    Reply oneShot(Call call) {
        Body body = call.body();
        HttpQuery query = HttpQuery.of(body);
        boolean commits = body.flag("commit", true);
        ServedTransaction transaction = transactions.open(call.user(), openRequest(body), call.watcher());
        try {
            HttpQuery.Result result = query.run(transaction);
            if (commits && result.queryType() != TransactionType.READ) {
                commit(transaction);
            }
            return result.reply();
        } finally {
            transaction.lease().close();
        }
    }

    private static void commit(ServedTransaction transaction) {
        try {
            transaction.commit();
        } catch (ServerError refused) {
            throw refused.within("HSR18", "The query ran, and its commit failed.");
        }
    }
}
