package dev.tufa.testing;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Makes H2 databases for tests. */
final class H2Databases {
    private static final AtomicLong NUMBERS = new AtomicLong();

    /** More settings for the databases in memory, as in {@code -Dtufa.h2.settings=";MODE=MySQL"}. */
    private static final String SETTINGS = System.getProperty("tufa.h2.settings", "");

    private H2Databases() {}

    static TestDatabase inMemory() {
        String url = "jdbc:h2:mem:test_" + NUMBERS.incrementAndGet() + ";DB_CLOSE_DELAY=-1" + SETTINGS;
        return new TestDatabase(Backend.H2, url, () -> TestDatabase.executeAt(url, "SHUTDOWN"));
    }

    static TestDatabase onDisk() {
        Path folder = Folders.createTemporary();
        return new TestDatabase(Backend.H2, "jdbc:h2:" + folder.resolve("test"), () -> Folders.delete(folder));
    }
}
