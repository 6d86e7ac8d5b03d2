package dev.tufa.runtime.engine;

import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.TufaException;
import dev.tufa.testing.LargeQuery;

/** Runs oversized queries in a JVM of its own, and prints how each ends. */
public final class SmallHeap {
    private static final int DEEP = 200_000;

    private SmallHeap() {}

    public static void main(String[] arguments) {
        try (Database database = Tufa.open(Settings.at(arguments[0]).withoutPool())) {
            if (arguments.length > 1) {
                System.out.println(database.query("match let $a in [1.." + arguments[1] + "]; let $b in [1..1000];")
                        .count());
                return;
            }
            Fixture.populate(database);
            attempt(database, "match let $x = '" + "x".repeat(65 << 20) + "';");
            attempt(database, "match let $x = " + "(".repeat(DEEP) + "1" + ")".repeat(DEEP) + ";");
            attempt(database, "match let $x = 1" + " + 1".repeat(DEEP) + ";");
            attempt(database, "match $p isa person; " + "not { ".repeat(DEEP) + "$p has age 1; " + "}; ".repeat(DEEP));
            attempt(database, "match let $x = " + "(".repeat(190) + "1" + ")".repeat(190) + ";");
            attempt(database, "match let $x = 1" + " + 1".repeat(190) + ";");
            attempt(database, "match let $x = '" + "x".repeat(16 << 20) + "'; $x like '^(x+x+)+y';");
            attempt(database, """
                with fun up() -> { integer }: match { let $n = 0; } or { let $m in up(); let $n = $m + 1; }; return { $n };
                match let $n in up();
                """);
            LargeQuery.populate(database);
            for (LargeQuery query : LargeQuery.values()) {
                System.out.print(query + " ");
                attempt(database, query.text(query.size()));
            }
        }
    }

    private static void attempt(Database database, String query) {
        try {
            System.out.println("answers " + database.query(query).count());
        } catch (TufaException failure) {
            String report = failure.render();
            System.out.println(failure.code().label() + " "
                    + Limits.NAMES.stream().filter(report::contains).toList());
        }
    }
}
