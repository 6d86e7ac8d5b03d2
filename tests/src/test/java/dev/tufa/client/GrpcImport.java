package dev.tufa.client;

import dev.tufa.server.wire.ImportReply;
import dev.tufa.server.wire.ImportRequest;
import dev.tufa.server.wire.Items;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.transfer.wire.Item;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientStreamTracer;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An import that has begun. Closing it before it is complete abandons it. */
public final class GrpcImport implements AutoCloseable {
    private static final int BATCH = 250;

    private final BlockingClientCall<ImportRequest, ImportReply> call;

    /** Hears the server's first word on the stream: its headers, or its refusal. */
    private static final class Acknowledgement extends ClientStreamTracer.Factory {
        private final CountDownLatch heard = new CountDownLatch(1);

        @Override
        public ClientStreamTracer newClientStreamTracer(ClientStreamTracer.StreamInfo info, Metadata headers) {
            return new ClientStreamTracer() {
                @Override
                public void inboundHeaders() {
                    heard.countDown();
                }

                @Override
                public void streamClosed(Status status) {
                    heard.countDown();
                }
            };
        }
    }

    /** Like TypeDB's drivers, it sends no item until the server has sent its headers. */
    GrpcImport(Channel channel, String database, String schema) {
        Acknowledgement acknowledgement = new Acknowledgement();
        call = ClientCalls.blockingBidiStreamingCall(
                channel,
                TypeDBGrpc.getDatabasesImportMethod(),
                CallOptions.DEFAULT.withStreamTracerFactory(acknowledgement));
        write(ImportRequest.Step.newBuilder()
                .setStart(ImportRequest.Start.newBuilder().setName(database).setSchema(schema)));
        if (!GrpcErrors.translate(() -> acknowledgement.heard.await(GrpcClient.PATIENCE_SECONDS, TimeUnit.SECONDS))) {
            close();
            throw new AssertionError("The server sent no headers after the start of an import.");
        }
    }

    public void send(List<Item> items) {
        write(ImportRequest.Step.newBuilder().setItems(Items.newBuilder().addAllItems(items)));
    }

    /** Sends the items of an export's data file. */
    public void send(Path dataFile) {
        try (InputStream data = new BufferedInputStream(Files.newInputStream(dataFile))) {
            List<Item> batch = new ArrayList<>();
            for (Item item = Item.parseDelimitedFrom(data); item != null; item = Item.parseDelimitedFrom(data)) {
                batch.add(item);
                if (batch.size() == BATCH) {
                    send(batch);
                    batch.clear();
                }
            }
            if (!batch.isEmpty()) {
                send(batch);
            }
        } catch (NoSuchFileException absent) {
            throw RemoteError.local("Cannot open import file '" + dataFile + "': No such file or directory.");
        } catch (IOException failure) {
            throw RemoteError.local("Cannot decode a concept from the provided import file: " + failure.getMessage());
        }
    }

    /** Says that all is sent, and waits for the database to be made. */
    public void complete() {
        write(ImportRequest.Step.newBuilder().setDone(GrpcClient.EMPTY));
        ImportReply reply = read();
        if (reply == null || !reply.getStep().hasDone()) {
            throw new AssertionError("The import ended without saying that it was done.");
        }
    }

    @Override
    public void close() {
        call.cancel("The import is over.", null);
    }

    private void write(ImportRequest.Step.Builder step) {
        ImportRequest request = ImportRequest.newBuilder().setStep(step).build();
        if (!GrpcErrors.translate(() -> call.write(request, GrpcClient.PATIENCE_SECONDS, TimeUnit.SECONDS))) {
            throw new AssertionError("The server ended the import early, with " + read());
        }
    }

    private @Nullable ImportReply read() {
        return GrpcErrors.translate(() -> call.read(GrpcClient.PATIENCE_SECONDS, TimeUnit.SECONDS));
    }
}
