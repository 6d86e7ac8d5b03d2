package dev.tufa.testing;

import dev.tufa.api.Settings;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** A database product to read from, as the tests that hold for every backend need it. */
public interface Product {
    /** The system property that names a class of this interface. The differential tests then run on that product alone. */
    String CHOICE = "tufa.test.product";

    static boolean isChosen() {
        return System.getProperty(CHOICE) != null;
    }

    /** The product that stands for those that only read: the chosen one, or else DuckDB. */
    static Product readOnly() {
        try {
            return isChosen()
                    ? Class.forName(System.getProperty(CHOICE))
                            .asSubclass(Product.class)
                            .getConstructor()
                            .newInstance()
                    : DuckDb.FILE;
        } catch (ReflectiveOperationException unfit) {
            throw new IllegalStateException(unfit);
        }
    }

    /** A new database with the tables that some statements make and fill. Their names are not qualified. */
    Tables create(List<String> statements);

    /** Whether {@code CREATE TABLE} takes {@code PRIMARY KEY}, {@code UNIQUE} and {@code REFERENCES}. If not, the statements have none. */
    default boolean hasKeys() {
        return true;
    }

    /** A clause that declares a key, or nothing if the product has none. */
    default String key(String clause) {
        return hasKeys() ? clause : "";
    }

    /**
     * One test's database. Closing it removes it.
     *
     * @param location what to pass as {@code --db}
     */
    record Tables(String location, Runnable removal) implements AutoCloseable {
        public Settings settings() {
            return Settings.at(location);
        }

        /** A connection as Tufa sets one up. The caller closes it. */
        public Connection connect() throws SQLException {
            return dev.tufa.runtime.backend.Backend.at(location)
                    .connector(settings())
                    .connect();
        }

        @Override
        public void close() {
            removal.run();
        }
    }
}
