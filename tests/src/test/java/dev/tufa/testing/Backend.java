package dev.tufa.testing;

/** A backend to test on. Use it as {@code @ParameterizedTest @EnumSource(Backend.class)}. */
public enum Backend {
    H2,
    POSTGRES;

    /** A new, empty database; on H2 it is in memory. */
    public TestDatabase create() {
        return this == H2 ? H2Databases.inMemory() : PostgresServer.shared().createDatabase("");
    }

    /** A new, empty database that another process can open too; on H2 it is a file. */
    public TestDatabase createOnDisk() {
        return this == H2 ? H2Databases.onDisk() : create();
    }
}
