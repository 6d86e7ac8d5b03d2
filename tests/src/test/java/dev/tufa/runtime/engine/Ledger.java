package dev.tufa.runtime.engine;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.TufaException;

/**
 * Writes numbered entries until it is killed, fails or loses its reader, and prints each number once it is committed.
 * Every entry has a known count of lines, and some commit together with a migration.
 */
public final class Ledger {
    static final String SCHEMA = """
        define
        attribute number, value integer;
        attribute note, value string;
        entity entry, owns number @key, owns note @card(0..1), plays booking:entry;
        relation booking, relates entry @card(1), owns note;
        attribute of-entry, value integer;
        entity line, owns of-entry, owns note;
            fun line_counts() -> { of-entry, integer } @materialized:
              match $l isa line, has of-entry $e; reduce $lines = count groupby $e; return { $e, $lines };
        """;

    private static final int MIGRATION_EVERY = 3;

    private Ledger() {}

    /** Most entries are small writes; some are loads that take several statements. */
    static int lines(long number) {
        return number % 4 == 0 ? 600 : 2;
    }

    /** Whether notes are in a side table once this entry is committed. */
    static boolean hasManyNotes(long number) {
        return number / MIGRATION_EVERY % 2 == 1;
    }

    public static void main(String[] arguments) {
        try (Database database = Tufa.open(Settings.at(arguments[0]).withoutPool())) {
            for (long number = Long.parseLong(arguments[1]); !System.out.checkError(); number++) {
                book(database, number);
                System.out.println(number);
            }
        } catch (TufaException failure) {
            System.out.println(failure.render());
        }
    }

    private static void book(Database database, long number) {
        boolean migrates = number % MIGRATION_EVERY == 0;
        try (Transaction transaction = database.begin(migrates ? TransactionType.SCHEMA : TransactionType.WRITE)) {
            if (migrates) {
                transaction.execute(
                        "redefine entry owns note @card(" + (hasManyNotes(number) ? "0..9" : "0..1") + ");");
            }
            transaction.execute("insert $e isa entry, has number " + number
                    + ", has note 'entry'; booking (entry: $e), has note 'booked';");
            GivenRows lines = GivenRows.of("number", "note");
            for (int line = 0; line < lines(number); line++) {
                lines.add(number, "line " + line);
            }
            transaction.execute("""
                given $number: integer, $note: string;
                insert $l isa line, has of-entry == $number, has note == $note;
                """, lines);
            transaction.commit();
        }
    }
}
