package dev.tufa.storage;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Random writes and schema changes on few instances, so that transactions often collide. */
final class Workload {
    static final int ACCOUNTS = 8;
    static final long OPENING_BALANCE = 100;
    static final String SCHEMA = """
      define
      attribute name, value string; attribute nick, value string; attribute tag, value string;
      attribute number, value integer; attribute balance, value integer;
      attribute aisle, value integer; attribute shelf, value integer; attribute extra, value integer;
      attribute code @abstract, value integer; attribute short-code sub code; attribute long-code sub code;
      entity account, owns number @key, owns balance @card(1);
      entity person @abstract, owns name @key, owns code @unique, owns tag @card(1..3), owns nick @card(0..1),
        plays team:member, plays pair:partner, plays lease:tenant @card(0..2);
      entity child sub person, owns short-code;
      entity adult sub person, owns long-code;
      entity bin, owns aisle @subkey(slot), owns shelf @subkey(slot);
      relation team, relates member @card(0..4), plays lease:tenant;
      relation pair, relates partner @card(1..2);
      relation lease, relates tenant;
            fun circle($p: person) -> { person } @materialized:
              match { pair (partner: $p, partner: $q); } or { let $m in circle($p); pair (partner: $m, partner: $q); };
                not { lease (tenant: $q); };
              return { $q };
            fun circle_size($p: person) -> integer @materialized: match let $q in circle($p); return count;
      """;

    /** Each {@code P} is a person, each {@code N} a name and each {@code D} a digit, chosen afresh. */
    private static final List<String> WRITES = List.of(
            "put $p isa child, has name N, has tag 't0';",
            "put $p isa adult, has name N, has tag 't0';",
            "insert $p isa adult, has name N, has tag 'tD', has long-code DD;",
            "match $p P; delete $p;",
            "match $p P; update $p has name N;",
            "match $p P; $p isa child; update $p has short-code DD;",
            "match $p P; insert $p has tag 'tD';",
            "match $p P; $p has tag $t; limit 1; delete has $t of $p;",
            "match $p P; insert $p has nick 'kDD';",
            "match $p P; $p has nick $n; delete has $n of $p;",
            "match $t isa tag 'tD'; delete $t;",
            "match $p P; $q P; insert team (member: $p, member: $q);",
            "match $p P; $q P; insert pair (partner: $p, partner: $q);",
            "match $p P; insert lease (tenant: $p);",
            "match $p P; $t isa team (member: $p); limit 1; insert lease (tenant: $t);",
            "match $p P; $q P; $t isa team (member: $p); insert $t links (member: $q);",
            "match $p P; $q P; $r isa pair (partner: $p); limit 1; insert $r links (partner: $q);",
            "match $p P; $t isa team (member: $p); delete links (member: $p) of $t;",
            "match $p P; $r isa pair (partner: $p); delete links (partner: $p) of $r;",
            "match $p P; $q P; $l isa lease (tenant: $p); update $l links (tenant: $q);",
            "insert $b isa bin, has aisle D, has shelf D;",
            "match $b isa bin, has aisle D; limit 1; update $b has shelf D;",
            "match $b isa bin, has shelf D; delete $b;");

    private static final List<String> SCHEMA_CHANGES = List.of(
            "redefine person owns nick @card(0..1);",
            "redefine person owns nick @card(0..3);",
            "define person owns nick @unique;",
            "undefine @unique from person owns nick;",
            "define account owns extra; person owns extra;",
            "undefine owns extra from account; owns extra from person;",
            "redefine team relates member @card(0..2);",
            "redefine team relates member @card(0..4);");

    private static final Set<ErrorCategory> REFUSALS =
            Set.of(ErrorCategory.CONFLICT, ErrorCategory.CONSTRAINT, ErrorCategory.SCHEMA);

    private final Database database;
    private final Random random;

    private Workload(Database database, long seed) {
        this.database = database;
        this.random = new Random(seed);
    }

    /** Runs as a second process: location, database name, first seed, threads and transactions each. */
    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        try (Database database = Tufa.open(Settings.at(arguments[0]).withDatabase(arguments[1]))) {
            System.out.println(run(
                    database,
                    Long.parseLong(arguments[2]),
                    Integer.parseInt(arguments[3]),
                    Integer.parseInt(arguments[4])));
        }
    }

    /** Runs transactions on several threads, and counts their outcomes. */
    static SortedMap<String, Integer> run(Database database, long seed, int threads, int transactions)
            throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Callable<List<String>>> workers = new ArrayList<>();
            for (int thread = 0; thread < threads; thread++) {
                Workload workload = new Workload(database, seed + thread);
                workers.add(() ->
                        Stream.generate(workload::attempt).limit(transactions).toList());
            }
            SortedMap<String, Integer> outcomes = new TreeMap<>();
            for (Future<List<String>> worker : pool.invokeAll(workers)) {
                worker.get().forEach(outcome -> outcomes.merge(outcome, 1, Integer::sum));
            }
            return outcomes;
        } finally {
            pool.shutdown();
        }
    }

    private String attempt() {
        boolean changesSchema = random.nextInt(60) == 0;
        String kind = changesSchema ? "schema " : "write ";
        try (Transaction transaction = database.begin(changesSchema ? TransactionType.SCHEMA : TransactionType.WRITE)) {
            if (changesSchema) {
                transaction.execute(SCHEMA_CHANGES.get(random.nextInt(SCHEMA_CHANGES.size())));
            }
            if (random.nextInt(6) == 0) {
                transfer(transaction);
            } else {
                for (int left = 1 + random.nextInt(2); left > 0; left--) {
                    transaction.execute(fill(WRITES.get(random.nextInt(WRITES.size()))));
                }
            }
            transaction.commit();
            return kind + "committed";
        } catch (TufaException failure) {
            if (!REFUSALS.contains(failure.category())) {
                throw failure;
            }
            return kind + failure.category().name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads each balance and writes it in a query of its own, so that a lost update would show. */
    private void transfer(Transaction transaction) {
        long amount = 1L + random.nextInt(20);
        for (long change : new long[] {-amount, amount}) {
            String account = "match $a isa account, has number " + random.nextInt(ACCOUNTS);
            long balance = (Long) Queries.column(transaction, account + ", has balance $b; select $b;")
                    .get(0);
            transaction.execute(account + "; update $a has balance " + (balance + change) + ";");
        }
    }

    private String fill(String template) {
        StringBuilder query = new StringBuilder();
        for (char letter : template.replace("P", "isa person, has name N").toCharArray()) {
            switch (letter) {
                case 'N' -> query.append("'n").append(random.nextInt(12)).append('\'');
                case 'D' -> query.append(1 + random.nextInt(5));
                default -> query.append(letter);
            }
        }
        return query.toString();
    }
}
