package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GivenOptionTest {
    private static final String SCHEMA = """
define attribute name value string; attribute age value integer; entity person, owns name, owns age;
fun older($than: integer) -> { person }: match $p isa person, has age > $than; return { $p }; end;
insert $a isa person, has name "Ada", has age 36; $b isa person, has name "Bo", has age 7;
""";

    @Test
    void valuesAreTypedByTheirVariables() {
        String query =
                "given $s: string, $n: integer[], $d: date, $o: double?, $p: string?, $e: string; select $s, $n, $d, $o, $p, $e;";
        assertThat(Outcome.of(
                                "run",
                                "--format",
                                "jsonl",
                                "-e",
                                query,
                                "--given",
                                "s= a=\"b\";\n'",
                                "--given",
                                "$n=[1,2]",
                                "--given",
                                "d=01/02/2024",
                                "--date-order",
                                "dmy",
                                "--given",
                                "o=",
                                "--given",
                                "e=")
                        .succeeded()
                        .lines())
                .containsExactly(
                        "{\"s\":\" a=\\\"b\\\";\\n'\",\"n\":[1,2],\"d\":\"2024-02-01\",\"o\":null,\"p\":null,\"e\":\"\"}");
        assertThat(Outcome.of("run", "--format", "jsonl", "-e", "given $x: integer?; select $x;")
                        .succeeded()
                        .lines())
                .containsExactly("{\"x\":null}");
    }

    @Test
    void wrongNamesAndValuesAreRefused() {
        String query = "given $count: integer, $day: date?; select $count;";
        Outcome.of("run", "-e", query).failed("--given count=VALUE");
        Outcome.of("run", "-e", query, "--given", "day=2024-01-02").failed("given-variable-missing");
        Outcome.of("run", "-e", query, "--given", "count=1.5").failed("--given count: expected an integer");
        Outcome.of("run", "-e", query, "--given", "count=").failed("expected an integer");
        Outcome.of("run", "-e", query, "--given", "count=1", "--given", "day=01/02/2024")
                .failed("--date-order");
        Map.of("cuont=1", "Did you mean 'count'?", "count", "NAME=VALUE", "count=2", "twice")
                .forEach((argument, message) -> {
                    Outcome outcome = Outcome.of(
                            "run", "-e", "define entity e;", "-e", query, "--given", "count=1", "--given", argument);
                    assertThat(outcome.status()).isEqualTo(2);
                    assertThat(outcome.output()).isEmpty();
                    assertThat(outcome.errors()).contains(message);
                });
    }

    @ParameterizedTest
    @EnumSource
    void explainAndWhyTakeTheRow(Backend backend) {
        try (TestDatabase database = backend.create()) {
            Outcome.on(database, "run", "-e", SCHEMA).succeeded();
            String query = "given $least: integer, $unused: string?; match let $p in older($least); $p has name $n;";
            assertThat(Outcome.on(
                                    database,
                                    "explain",
                                    "--analyze",
                                    "--show",
                                    "backend",
                                    "-e",
                                    query,
                                    "--given",
                                    "least=1")
                            .succeeded()
                            .output())
                    .contains("2 answers", "fun older: calls 1, rows 2");
            Outcome.on(database, "explain", "--show", "backend", "-e", query, "--given", "least=1")
                    .succeeded();
            Outcome.on(database, "explain", "--analyze", "-e", query).succeeded();
            for (String ending : List.of(
                    "",
                    " select $n;",
                    " select $n; distinct; sort $n; limit 1;",
                    " reduce $c = count;",
                    " fetch { 'n': $n };",
                    " emit $m from ($n);")) {
                assertThat(Outcome.on(database, "why", "-e", query + ending, "--given", "least=10")
                                .succeeded()
                                .output())
                        .as(ending)
                        .contains("Answer 1", "$least = 10", "Ada")
                        .doesNotContain("Answer 2");
            }
            assertThat(Outcome.on(database, "why", "-e", query, "--given", "least=99")
                            .succeeded()
                            .output())
                    .contains("No answer", "let $p in older($least)");
            assertThat(Outcome.on(database, "why", "-e", query + " $n == 'Bo';", "--given", "least=10")
                            .succeeded()
                            .output())
                    .contains("$n == 'Bo'", "1 row reached");
            assertThat(Outcome.on(database, "why", "-e", "given $x: integer;", "--given", "x=1")
                            .succeeded()
                            .output())
                    .contains("$x = 1");
            Outcome.on(database, "why", "-e", query).failed("--given least=VALUE");
        }
    }
}
