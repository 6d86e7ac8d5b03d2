package dev.tufa.transfer.core;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.TypeId;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;

/**
 * Holds an export while it is imported. It is kept on disk, as it may exceed the heap, which holds only each instance's
 * type. Instances are numbered in the order of the export.
 */
public final class Staging implements AutoCloseable {
    private static final int CACHE_MEGABYTES = 32;

    private final File file;
    private final MVStore store;
    private final MVMap<String, Long> numbers;
    private final MVMap<Long, String> iids;
    private int[] types = new int[0];
    private int size;

    public Staging() {
        try {
            file = Files.createTempFile("tufa-import", ".facts").toFile();
        } catch (IOException failure) {
            throw new TufaException(
                    ErrorCode.FILE_FAILED,
                    "Cannot make a temporary file in '" + System.getProperty("java.io.tmpdir") + "'.",
                    failure);
        }
        store = new MVStore.Builder()
                .fileName(file.toString())
                .cacheSize(CACHE_MEGABYTES)
                .autoCommitBufferSize(CACHE_MEGABYTES * 1024)
                .open();
        // Where an open file can be deleted, not even a killed process leaves it behind.
        if (!file.delete()) {
            file.deleteOnExit();
        }
        numbers = store.openMap("numbers");
        iids = store.openMap("iids");
    }

    /** A new map in the file. It is fast for strings, numbers and arrays, and slow for any other class. */
    public <K, V> Map<K, V> newMap(String name) {
        return newSortedMap(name);
    }

    <K, V> MVMap<K, V> newSortedMap(String name) {
        return store.openMap(name);
    }

    /** Numbers an instance, unless it has a number. */
    public int introduce(String id, TypeId type) {
        Long known = numbers.putIfAbsent(id, (long) size);
        if (known != null) {
            return known.intValue();
        }
        if (size == types.length) {
            types = Arrays.copyOf(types, Math.max(16, size + size / 2));
        }
        types[size] = type.value();
        return size++;
    }

    /** The number of the instance with this id, if it has been introduced. */
    public @Nullable Integer number(String id) {
        Long number = numbers.get(id);
        return number == null ? null : number.intValue();
    }

    public int size() {
        return size;
    }

    public TypeId type(int instance) {
        return new TypeId(types[instance]);
    }

    /** The instance's iid in the new database, once it is there. */
    @Nullable
    String iid(int instance) {
        return iids.get((long) instance);
    }

    public void setIid(int instance, String iid) {
        iids.put((long) instance, iid);
    }

    /** Writes what has been added to the file, so that a failure comes before any is imported. */
    void flush() {
        store.commit();
    }

    /** Runs work that uses the file, and keeps the pages that its cursors may read until it ends. */
    public void use(Runnable work) {
        MVStore.TxCounter usage = store.registerVersionUsage();
        try {
            work.run();
        } catch (MVStoreException failure) {
            throw new TufaException(ErrorCode.FILE_FAILED, "Cannot write the temporary file '" + file + "'.", failure);
        } finally {
            store.deregisterVersionUsage(usage);
        }
    }

    @Override
    public void close() {
        store.closeImmediately();
        if (file.exists() && !file.delete()) {
            file.deleteOnExit();
        }
    }
}
