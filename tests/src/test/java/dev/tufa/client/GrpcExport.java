package dev.tufa.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.server.wire.DatabaseName;
import dev.tufa.server.wire.ExportReply;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.testing.Folders;
import dev.tufa.transfer.wire.Item;
import io.grpc.stub.BlockingClientCall;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Writes the stream of an export to its two files. A failure leaves neither. */
final class GrpcExport {
    private GrpcExport() {}

    static void write(TypeDBGrpc.TypeDBBlockingV2Stub stub, DatabaseName database, Path schemaFile, Path dataFile) {
        if (schemaFile.equals(dataFile)) {
            throw RemoteError.local("Cannot export both schema and data to the same file.");
        }
        for (Path file : List.of(schemaFile, dataFile)) {
            if (Files.exists(file)) {
                throw RemoteError.local("Cannot create export file '" + file + "': File exists.");
            }
        }
        BlockingClientCall<?, ExportReply> call = stub.databaseExport(database);
        try {
            copy(call, schemaFile, dataFile);
        } catch (IOException failure) {
            throw RemoteError.local("Cannot create export file: " + failure);
        } catch (RemoteError error) {
            Folders.delete(schemaFile);
            Folders.delete(dataFile);
            throw error;
        } finally {
            call.cancel("The export is over.", null);
        }
    }

    private static void copy(BlockingClientCall<?, ExportReply> call, Path schemaFile, Path dataFile)
            throws IOException {
        ExportReply.Step step = next(call);
        assertThat(step.getStepCase()).isEqualTo(ExportReply.Step.StepCase.SCHEMA);
        Files.writeString(schemaFile, step.getSchema().getSchema());
        try (OutputStream data = new BufferedOutputStream(Files.newOutputStream(dataFile))) {
            for (step = next(call); step.hasItems(); step = next(call)) {
                for (Item item : step.getItems().getItemsList()) {
                    item.writeDelimitedTo(data);
                }
            }
        }
        assertThat(step.getStepCase()).isEqualTo(ExportReply.Step.StepCase.DONE);
    }

    private static ExportReply.Step next(BlockingClientCall<?, ExportReply> call) {
        ExportReply reply = GrpcErrors.translate(() -> call.read(GrpcClient.PATIENCE_SECONDS, TimeUnit.SECONDS));
        return Objects.requireNonNull(reply, "The export ended before it was done.")
                .getStep();
    }
}
