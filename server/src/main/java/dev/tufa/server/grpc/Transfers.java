package dev.tufa.server.grpc;

import dev.tufa.server.error.Refusal;
import dev.tufa.server.service.ServedImport;
import dev.tufa.server.service.Transactions;
import dev.tufa.server.users.User;
import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.ExportReply;
import dev.tufa.server.wire.ImportReply;
import dev.tufa.server.wire.ImportRequest;
import dev.tufa.server.wire.Items;
import dev.tufa.server.wire.SchemaText;
import dev.tufa.transfer.wire.Item;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The streams that export and import a database. */
final class Transfers {
    private static final int BATCH_BYTES = 256 << 10;

    private final Transactions transactions;

    Transfers(Transactions transactions) {
        this.transactions = transactions;
    }

    void export(User user, String name, Exchange<Empty, ExportReply> exchange) {
        Batches batches = new Batches(exchange);
        transactions.export(
                user,
                name,
                exchange::hold,
                schema -> batches.send(ExportReply.Step.newBuilder()
                        .setSchema(SchemaText.newBuilder().setSchema(schema))),
                batches::add);
        batches.flush();
        batches.send(ExportReply.Step.newBuilder().setDone(ConceptMessages.EMPTY));
    }

    private static final class Batches {
        private final Exchange<Empty, ExportReply> exchange;
        private final Items.Builder items = Items.newBuilder();
        private int bytes;

        Batches(Exchange<Empty, ExportReply> exchange) {
            this.exchange = exchange;
        }

        void add(Item item) {
            items.addItems(item);
            bytes += item.getSerializedSize();
            if (bytes >= BATCH_BYTES) {
                flush();
                exchange.awaitRoom();
            }
        }

        void flush() {
            if (items.getItemsCount() > 0) {
                send(ExportReply.Step.newBuilder().setItems(items));
                items.clear();
                bytes = 0;
            }
        }

        void send(ExportReply.Step.Builder step) {
            exchange.send(ExportReply.newBuilder().setStep(step).build());
        }
    }

    /** Drivers send no item until the start is acknowledged. */
    void importAll(
            User user, Exchange<ImportRequest, ImportReply> exchange, Duration waitForStart, Runnable acknowledgement) {
        ImportRequest.Step first = step(exchange.receive(waitForStart));
        if (!first.hasStart()) {
            throw Refusal.BAD_REQUEST.error("An import must start with the database's name and schema.");
        }
        ServedImport running = transactions.beginImport(
                user, first.getStart().getName(), first.getStart().getSchema(), exchange::hold);
        acknowledgement.run();
        for (ImportRequest.Step step = step(exchange.receive()); !step.hasDone(); step = step(exchange.receive())) {
            if (!step.hasItems()) {
                throw Refusal.BAD_REQUEST.error("After its start, an import takes only items and its end.");
            }
            running.add(step.getItems().getItemsList());
        }
        running.finish();
        exchange.send(ImportReply.newBuilder()
                .setStep(ImportReply.Step.newBuilder().setDone(ConceptMessages.EMPTY))
                .build());
    }

    private static ImportRequest.Step step(@Nullable ImportRequest request) {
        if (request == null) {
            throw Refusal.BAD_REQUEST.error("The import ended before it was done, and nothing of it was kept.");
        }
        return request.getStep();
    }
}
