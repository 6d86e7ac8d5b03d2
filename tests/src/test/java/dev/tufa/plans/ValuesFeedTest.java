package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Capabilities;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.runtime.read.ReadPlan;
import dev.tufa.runtime.read.ReadRequest;
import dev.tufa.runtime.read.RowCursor;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.TypedQuery;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A backend without array parameters is sent its rows as {@code VALUES}, and must give the same answers. */
class ValuesFeedTest {
    private static final String RING = """
            define
            attribute id, value integer;
            entity stop, owns id @key, plays leg:start, plays leg:finish;
            relation leg, relates start, relates finish;
            fun after($from: stop) -> { stop }:
              match { leg (start: $from, finish: $to); } or { let $via in after($from); leg (start: $via, finish: $to); };
              return { $to };
            """;

    /** Carries a value of each type, awkward text and a list through a recursion that has one row a round. */
    private static final String CARRY = """
            with fun carry() -> { integer, string, double, decimal, boolean, date, datetime, datetime-tz, duration, string[] }:
              match {
                let $n = 1; let $s = "it's \\\\ {0} ? \\n"; let $f = -1.5e-300; let $d = 0.0000000001dec; let $b = true;
                let $day = 1960-02-29; let $t = 2024-01-01T00:00:00.000000001; let $z = 2024-06-01T12:00 Europe/Oslo;
                let $p = P1M2DT3S; let $l = ["a'", "\\"}"];
              } or {
                let $m, $s, $f, $d, $b, $day, $t, $z, $p, $k in carry(); $m < 7; let $n = $m + 1; let $l = $k + [$s];
              };
              return { $n, $s, $f, $d, $b, $day, $t, $z, $p, $l };
            match let $n, $s, $f, $d, $b, $day, $t, $z, $p, $l in carry();
            """;

    @ParameterizedTest
    @EnumSource
    void answersAreThoseThatArraysGive(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(RING);
            database.execute("match let $n in [0..19]; insert $_ isa stop, has id == $n;");
            database.execute("""
                    match $a isa stop, has id $i; $b isa stop, has id $j; $j == ($i + 1) % 20;
                    insert leg (start: $a, finish: $b);
                    """);
            agree(database, "match $a isa stop; let $b in after($a);", 400);
            agree(database, "match $a isa stop, has id 3; let $b in after($a);", 20);
            agree(database, "match $a isa stop, has id 99; let $b in after($a);", 0);
            agree(database, "match $b isa stop; not { $a isa stop, has id 99; let $b in after($a); };", 20);
            agree(database, CARRY, 7);
        }
    }

    private static void agree(Database database, String query, int answers) {
        try (Transaction transaction = database.begin(TransactionType.READ)) {
            Internals.of(transaction).run(QueryOptions.DEFAULT, context -> {
                Dialect usual = context.session().dialect();
                return assertThat(rows(context, query, withoutArrays(usual)))
                        .as(query)
                        .hasSize(answers)
                        .containsExactlyInAnyOrderElementsOf(rows(context, query, usual));
            });
        }
    }

    private static List<List<Datum>> rows(TransactionContext context, String text, Dialect dialect) {
        TransactionContext.Checked checked = context.compile(text);
        TypedQuery query = checked.query();
        ReadRequest request = new ReadRequest(
                query.given(), query.stages(), query.output(), query.functions(), ReadRequest.Scope.WHOLE);
        ReadPlan plan =
                ReadPlan.compile(request, new Target(context.schema(), context.layout(), Sizes.UNKNOWN, dialect, true));
        assertThat(plan.sql().contains("-- step") || dialect.has(Capability.RECURSIVE_UNION))
                .as("it runs in rounds")
                .isTrue();
        List<List<Datum>> rows = new ArrayList<>();
        try (RowCursor cursor = plan.open(context.session(), checked.literals(), List.<Datum[]>of(new Datum[0]))) {
            while (cursor.next()) {
                rows.add(Arrays.asList(cursor.row()));
            }
        }
        return rows;
    }

    /** The dialect without array parameters, and without the recursive union that would spare it the rounds. */
    private static Dialect withoutArrays(Dialect dialect) {
        Set<Capability> rest = EnumSet.copyOf(dialect.capabilities().present());
        rest.removeAll(Set.of(Capability.ARRAY_PARAMETERS, Capability.RECURSIVE_UNION));
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "capabilities" -> new Capabilities(rest, dialect.capabilities().maxParameters(), 0);
            case "has", "optimistic" -> InvocationHandler.invokeDefault(proxy, method, arguments);
            case "bindArray", "unnest" -> throw new AssertionError("An array is sent.");
            default -> method.invoke(dialect, arguments);
        };
        return (Dialect)
                Proxy.newProxyInstance(Dialect.class.getClassLoader(), new Class<?>[] {Dialect.class}, handler);
    }
}
