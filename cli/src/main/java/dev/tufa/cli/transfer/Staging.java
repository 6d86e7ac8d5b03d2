package dev.tufa.cli.transfer;

import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.JsonText;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.TypeId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;

/**
 * Holds an export's instances, and their facts grouped by instance, while they are imported. It is kept on disk, as it
 * may exceed the heap. Instances are numbered in the order of the file.
 */
final class Staging implements AutoCloseable {
    private static final int CACHE_MEGABYTES = 32;

    private final Path file;
    private final MVStore store;
    private final MVMap<String, Long> numbers;
    private final MVMap<Long, String> iids;
    private final MVMap<Long, Object> members;
    private final MVMap<Long, Object> postponed;
    private int[] types = new int[0];
    private int size;
    private long added;

    /**
     * An ownership or a link.
     *
     * @param content the value in JSON's terms, or the player's number; or a list of either
     */
    record Member(int holder, TypeId target, Object content) {}

    Staging() {
        try {
            file = Files.createTempFile("tufa-import", ".facts");
        } catch (IOException failure) {
            throw Failures.ofFile("Cannot make a temporary file", failure);
        }
        file.toFile().deleteOnExit();
        store = new MVStore.Builder()
                .fileName(file.toString())
                .cacheSize(CACHE_MEGABYTES)
                .autoCommitBufferSize(CACHE_MEGABYTES * 1024)
                .open();

        numbers = store.openMap("numbers");
        iids = store.openMap("iids");
        members = store.openMap("members");
        postponed = store.openMap("postponed");
    }

    /** Numbers an instance, unless it has a number. */
    int introduce(String id, TypeId type) {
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

    int number(@Nullable Object id) {
        Long number = id instanceof String text ? numbers.get(text) : null;
        if (number == null) {
            throw RecordReader.damage("no earlier line introduces the instance " + id);
        }
        return number.intValue();
    }

    int size() {
        return size;
    }

    TypeId type(int instance) {
        return new TypeId(types[instance]);
    }

    /** The instance's iid in the new database, once it is there. */
    @Nullable
    String iid(int instance) {
        return iids.get((long) instance);
    }

    void setIid(int instance, String iid) {
        iids.put((long) instance, iid);
    }

    void add(Member member) {
        put(members, member);
    }

    /** Keeps a member for when all the instances are there. */
    void postpone(Member member) {
        put(postponed, member);
    }

    /** A number is kept as its text, since the store is slow to write a class that it does not know. */
    private void put(MVMap<Long, Object> map, Member member) {
        map.put(
                ((long) member.holder() << Integer.SIZE) | Integer.toUnsignedLong((int) added++),
                member.content() instanceof JsonText.Numeral number
                        ? new Object[] {member.target().value(), number.text(), true}
                        : new Object[] {member.target().value(), member.content(), false});
    }

    /** Writes what has been added to the file, so that a failure comes before any is imported. */
    void flush() {
        store.commit();
    }

    void forEachMember(int holder, Consumer<Member> action) {
        long first = (long) holder << Integer.SIZE;
        forEach(members.cursor(first, first | Integer.toUnsignedLong(-1), false), action);
    }

    void forEachPostponed(Consumer<Member> action) {
        forEach(postponed.cursor(null), action);
    }

    private static void forEach(Cursor<Long, Object> cursor, Consumer<Member> action) {
        while (cursor.hasNext()) {
            int holder = (int) (cursor.next() >> Integer.SIZE);
            Object[] parts = (Object[]) cursor.getValue();
            action.accept(new Member(
                    holder,
                    new TypeId((Integer) parts[0]),
                    (Boolean) parts[2] ? new JsonText.Numeral((String) parts[1]) : parts[1]));
        }
    }

    /** Runs work that uses the file, and keeps the pages that its cursors may read until it ends. */
    void use(Runnable work) {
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
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
