package dev.tufa.testing;

import java.util.List;

/** A backend to test on. Use it as {@code @ParameterizedTest @EnumSource(Backend.class)}. */
public enum Backend implements Product {
    H2,
    POSTGRES;

    /** A new, empty database; on H2 it is in memory. */
    public TestDatabase create() {
        return this == H2 ? H2Databases.inMemory() : PostgresServer.shared().createDatabase("");
    }

    @Override
    public Tables create(List<String> statements) {
        TestDatabase database = create();
        database.execute(statements.toArray(String[]::new));
        return new Tables(database.url(), database::close);
    }

    /** A new, empty database that another process can open too; on H2 it is a file. */
    public TestDatabase createOnDisk() {
        return this == H2 ? H2Databases.onDisk() : create();
    }
}
