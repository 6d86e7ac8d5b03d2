package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.TypedVariable;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Shared;
import dev.tufa.testing.TestDatabase;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.change.SchemaChanges;
import dev.tufa.value.ValueType.Primitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the shared cases and TypeDB's example datasets through the command line. */
class SharedMaterialTest {
    private static final Pattern END = Pattern.compile("(?m)\\bend;\\s*$");
    private static final Pattern EXPECTATION = Pattern.compile("(?m)^#([=>!]) (.*)$");
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @EnumSource
    void theCasesGiveTheirAnswers(Backend backend) throws IOException {
        runCases(backend, "cases");
    }

    /** Those with a file of SQL beside them need its tables, which are written for PostgreSQL. */
    @ParameterizedTest
    @EnumSource
    void theInputsThatOnceWereSlowGiveTheirAnswers(Backend backend) throws IOException {
        runCases(backend, "acceptance/speed");
    }

    @ParameterizedTest
    @EnumSource
    void theAdditionsToTheLanguageGiveTheirAnswers(Backend backend) throws IOException {
        runCases(backend, "acceptance/language");
    }

    private static void runCases(Backend backend, String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Shared.path(folder));
                TestDatabase database = backend.createOnDisk()) {
            List<Path> cases = files.filter(file -> file.toString().endsWith(".tql"))
                    .sorted()
                    .toList();
            assertThat(cases).isNotEmpty();
            for (Path file : cases) {
                Path tables = Path.of(file.toString().replaceFirst("tql$", "sql"));
                if (Files.exists(tables) && backend == Backend.H2) {
                    continue;
                } else if (Files.exists(tables)) {
                    database.execute(Files.readString(tables));
                }
                List<String> results = Outcome.on(
                                database,
                                "run",
                                "--format",
                                "json",
                                "--commit",
                                "query",
                                "--keep-going",
                                "--database",
                                "case_" + cases.indexOf(file),
                                file.toString())
                        .lines();
                List<String> queries = END.splitAsStream(Files.readString(file))
                        .filter(query -> !query.isBlank())
                        .toList();
                assertThat(results).hasSameSizeAs(queries);
                for (int index = 0; index < queries.size(); index++) {
                    check(queries.get(index), JSON.readTree(results.get(index)));
                }
            }
        }
    }

    private static void check(String query, JsonNode result) throws IOException {
        Matcher expectation = EXPECTATION.matcher(query);
        String mark = expectation.find() ? expectation.group(1) : "";
        String context = query + result;
        assertThat(result.path("error").path("category").asText())
                .as(context)
                .isEqualTo(mark.equals("!") ? expectation.group(2).strip() : "");
        if (mark.equals("=")) {
            assertThat(result.get("answers"))
                    .as(context)
                    .containsExactlyInAnyOrderElementsOf(JSON.readTree(expectation.group(2)));
        } else if (mark.equals(">")) {
            assertThat(result.get("answers"))
                    .as(context)
                    .containsExactlyElementsOf(JSON.readTree(expectation.group(2)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theBookstoreLoadsAndAnswers(Backend backend) {
        try (TestDatabase database = load(backend, "bookstore")) {
            assertThat(count(database, "book")).isEqualTo(21);
            assertThat(
                            Outcome.answers(
                                    database,
                                    "match $c isa city, has name 'Austin'; let $p in transitive_places($c); $p has name $n; select $n; sort $n;"))
                    .containsExactly("{\"n\":\"Texas\"}", "{\"n\":\"United States\"}");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theSocialNetworkLoadsAndAnswers(Backend backend) {
        try (TestDatabase database = load(backend, "social-network")) {
            assertThat(Stream.of("comment", "reaction", "viewing").map(type -> count(database, type)))
                    .containsExactly(540L, 1000L, 1679L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theAccessModelLoadsAndAnswers(Backend backend) {
        try (TestDatabase database = load(backend, "identity-and-access-management")) {
            assertThat(count(database, "subject")).isPositive();
        }
    }

    /** Loads a dataset, and calls each of its functions on some arguments. */
    private static TestDatabase load(Backend backend, String dataset) {
        Path folder = Shared.path("datasets/" + dataset);
        TestDatabase database = backend.createOnDisk();
        Outcome.on(
                        database,
                        "run",
                        folder.resolve("schema.tql").toString(),
                        folder.resolve("data.tql").toString())
                .succeeded();
        List<String> arguments = new ArrayList<>(List.of("run"));
        for (StoredFunction function : SchemaChanges.read(
                        Outcome.on(database, "schema").succeeded().output())
                .functions()) {
            arguments.addAll(List.of("-e", call(function.syntax())));
        }
        Outcome.on(database, arguments.toArray(String[]::new)).succeeded();
        return database;
    }

    private static String call(FunctionDefinition function) {
        StringBuilder query = new StringBuilder();
        List<String> arguments = new ArrayList<>();
        for (TypedVariable parameter : function.parameters()) {
            String variable = "$a" + arguments.size();
            String type = parameter.type().label().name();
            query.append(
                    Primitive.named(type).isPresent()
                            ? "match let " + variable + " = " + sample(type) + ";"
                            : "match " + variable + " isa " + type + "; limit 2;");
            arguments.add(variable);
        }
        String results = IntStream.range(0, function.results().size())
                .mapToObj(index -> "$r" + index)
                .collect(Collectors.joining(", "));
        return query + "match let " + results + (function.stream() ? " in " : " = ")
                + function.name().name() + "(" + String.join(", ", arguments) + ");";
    }

    private static String sample(String type) {
        return switch (type) {
            case "string" -> "'a'";
            case "boolean" -> "true";
            case "date", "datetime" -> "2023-01-01";
            default -> "1";
        };
    }

    private static long count(TestDatabase database, String type) {
        return Long.parseLong(
                Outcome.on(database, "run", "--format", "csv", "-e", "match $x isa " + type + "; reduce $n = count;")
                        .succeeded()
                        .lines()
                        .get(1));
    }
}
