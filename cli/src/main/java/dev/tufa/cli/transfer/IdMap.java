package dev.tufa.cli.transfer;

import dev.tufa.cli.io.Failures;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;

/** Maps the ids in an export file to the imported instances. It is kept on disk, as it may exceed the heap. */
final class IdMap implements AutoCloseable {
    private final Path file;
    private final MVStore store;
    private final MVMap<String, String> instances;

    /** An instance in the new database. */
    record Identity(String type, String iid) {}

    IdMap() {
        try {
            file = Files.createTempFile("tufa-import", ".ids");
        } catch (IOException failure) {
            throw Failures.ofFile("Cannot make a temporary file", failure);
        }
        file.toFile().deleteOnExit();
        store = new MVStore.Builder().fileName(file.toString()).open();
        instances = store.openMap("instances");
    }

    void put(String id, Identity identity) {
        try {
            instances.put(id, identity.type() + " " + identity.iid());
        } catch (MVStoreException failure) {
            throw new TufaException(ErrorCode.FILE_FAILED, "Cannot write the temporary file '" + file + "'.", failure);
        }
    }

    Identity get(@Nullable Object id) {
        String entry = id instanceof String text ? instances.get(text) : null;
        if (entry == null) {
            throw RecordReader.damage("no earlier line introduces the instance " + id);
        }
        int space = entry.indexOf(' ');
        return new Identity(entry.substring(0, space), entry.substring(space + 1));
    }

    @Override
    public void close() {
        store.closeImmediately();
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
