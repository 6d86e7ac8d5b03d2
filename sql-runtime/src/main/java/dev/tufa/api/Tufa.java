package dev.tufa.api;

import dev.tufa.runtime.engine.Engine;

/**
 * Opens databases.
 *
 * <pre>{@code
 * try (Database database = Tufa.open("./library")) {
 *   database.execute("define attribute title, value string; entity book, owns title;");
 *   database.execute("insert $b isa book, has title 'Emma';");
 *   database.query("match $b has title $t;").rows().forEach(System.out::println);
 * }
 * }</pre>
 */
public final class Tufa {
    private Tufa() {}

    /** Opens the database at a path or URL with default settings; see {@link Settings#at}. */
    public static Database open(String location) {
        return open(Settings.at(location));
    }

    /** Opens a database. Nothing is created in the backend until the first schema query. */
    public static Database open(Settings settings) {
        return Engine.open(settings);
    }

    /** Opens a new, empty database that lasts until it is closed. */
    public static Database inMemory() {
        return open(Settings.inMemory());
    }
}
