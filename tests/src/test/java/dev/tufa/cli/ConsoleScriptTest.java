package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConsoleScriptTest {
    private static final String SCHEMA = "define\n\nattribute name, value string;\n\nentity person, owns name @key;\n";
    private static final String SCHEMA_SHA256 = "0ce7cc7201515353ac355ba7e189f3ee43a0d9fa3aa019cc64da3162c3b749e9";
    private static final String NAMES = "match $p has name $n; select $n; sort $n;";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void everyCommandRuns(Backend backend) throws IOException {
        write("schema.tql", SCHEMA);
        write("data.tql", "insert $p isa person, has name 'a';\n\ninsert $p isa person, has name 'b'; end;");
        String script = write("all.tqls", """
                # It's a comment.
                database create shop   # and another
                database create shop
                transaction schema shop
                    source schema.tql sha256:%1$s
                    commit
                transaction write shop
                    insert $p isa person, has name 'undone'; end;
                    rollback
                    source data.tql
                    insert $p isa person, has name "x
                commit

                # y";

                    commit
                transaction write shop
                    insert $p isa person, has name 'closed';
                    close
                database export shop out.tql out.typedb
                database import copy out.tql out.typedb
                database create-init fresh schema.tql data.tql %1$s
                database create gone
                database delete gone
                database list
                database schema fresh
                transaction read copy
                    %2$s

                    match $p isa person; reduce $n = count;
                """.formatted(SCHEMA_SHA256, NAMES));
        try (TestDatabase place = backend.createOnDisk()) {
            Outcome outcome =
                    Outcome.on(place, "run", script, "--format", "json").succeeded();

            assertThat(outcome.lines())
                    .hasSize(13)
                    .endsWith(
                            "{\"answers\":[{\"name\":\"copy\"},{\"name\":\"fresh\"},{\"name\":\"shop\"}]}",
                            "{\"answers\":[{\"schema\":\"define\\n\\nattribute name, value string;\\n\\nentity person,\\n  owns name @key;\\n\"}]}",
                            "{\"answers\":[{\"n\":\"a\"},{\"n\":\"b\"},{\"n\":\"x\\ncommit\\n\\n# y\"}]}",
                            "{\"answers\":[{\"n\":3}]}");
            assertThat(Outcome.on(place, "run", "--database", "fresh", "--format", "csv", "-e", NAMES)
                            .succeeded()
                            .lines())
                    .containsExactly("n", "a", "b");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFailureStopsTheScriptAndKeepsEarlierCommits(Backend backend) throws IOException {
        write("schema.tql", SCHEMA);
        write("keyless.tql", "insert $p isa person;");
        try (TestDatabase place = backend.createOnDisk()) {
            Outcome.on(place, "run", "-e", SCHEMA).succeeded();
            Outcome failed = run(place, """
                    transaction write tufa
                    insert $p isa person, has name 'kept';
                    commit
                    transaction write tufa
                    insert $p isa person, has name 'lost';

                    insert $p isa robot;
                    commit
                    database create never
                    """).failed("robot", "script.tqls:7");
            run(place, "transaction write tufa\nsource keyless.tql\ncommit").failed("key", "script.tqls:3");
            run(place, "database create-init half schema.tql keyless.tql").failed("key", "script.tqls:1");
            run(place, "database create-init tufa schema.tql keyless.tql").failed("already exists");
            run(place, "database delete tuffa").failed("'tuffa' does not exist", "'tufa'");
            run(place, "transaction read none\nclose").failed("'none' does not exist");

            assertThat(failed.lines()).containsExactly("Inserted 1 instance, added 1 fact.");
            assertThat(Outcome.answers(place, NAMES)).containsExactly("{\"n\":\"kept\"}");
            assertThat(run(place, "database list\nexit\nnonsense").succeeded().lines())
                    .containsExactly("name", "----", "tufa", "(1 row)");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            user create ada secret                                      | script.tqls:2 | cannot manage users
            transaction read a ~ user create ada secret                 | script.tqls:3 | cannot manage users
            server version                                              | script.tqls:2 | not a command
            database                                                    | script.tqls:2 | not a command
            match $x isa person;                                        | script.tqls:2 | outside a transaction
            commit                                                      | script.tqls:2 | needs an open transaction
            database create                                             | script.tqls:2 | 'database create NAME'
            database list all                                           | script.tqls:2 | 'database list'
            database delete _system                                     | script.tqls:2 | not a valid database name
            database create a.b                                         | script.tqls:2 | not a valid database name
            database create-init b https://example.invalid/s schema.tql | script.tqls:2 | never fetches
            database create-init b schema.tql schema.tql 00 00          | script.tqls:2 | checksum
            database import b schema.tql none                           | script.tqls:2 | no such file
            database export a none/s none/d                             | script.tqls:2 | Cannot write
            database export a same same                                 | script.tqls:2 | two different files
            transaction write a ~ source none.tql ~ commit              | script.tqls:3 | no such file
            transaction write a ~ source wrong.tql ~ commit             | wrong.tql:3   | syntax error
            transaction write a ~ insert $p isa person; end; ~ comit    | script.tqls:4 | syntax error
            transaction write a ~ insert $p isa person; ~ commit;       | script.tqls:4 | no semicolon
            transaction write a ~ insert $p isa person;                 | script.tqls:2 | never committed
            transaction read a ~ transaction write a ~ commit ~ close   | script.tqls:3 | within the transaction of line 2
            """)
    void whatCannotBeHonouredIsRefusedBeforeAnythingRuns(String lines, String place, String reason) throws IOException {
        write("schema.tql", SCHEMA);
        write("wrong.tql", "insert $p isa person;\n\ninsert $p isa;");
        String script = write("script.tqls", "database create a\n" + lines.replace('~', '\n'));

        Outcome refused = Outcome.of("run", script, "--db", folder.resolve("db").toString())
                .failed(place, reason);

        assertThat(refused.errors()).doesNotContain("secret");
        assertThat(folder.resolve("db.mv.db")).doesNotExist();
    }

    @Test
    void theWordsOfCommandsCanBeLabels() throws IOException {
        String script = write("git.tqls", """
                database create git
                transaction schema git
                  define
                  entity commit; attribute name, value string;
                  relation source, relates
                    close
                    ;
                  commit
                    owns name;
                  source owns name;
                  commit
                transaction read git
                  match $t owns name; reduce $n = count;
                  close
                """);

        assertThat(Outcome.of("run", script, "--format", "jsonl").succeeded().lines())
                .containsExactly("{\"n\":2}");
    }

    @Test
    void aScriptTakesNoOtherQueriesOrCommitMode() throws IOException {
        String script = write("script.tqls", "database list");

        assertThat(Outcome.of("run", script, "-e", NAMES).status()).isEqualTo(2);
        assertThat(Outcome.of("run", script, "--commit", "query").status()).isEqualTo(2);
    }

    @Test
    void aPlainRunLoadsNothingForScriptsOrExports() throws IOException, InterruptedException {
        Path log = folder.resolve("classes.log");
        Process process = JavaProcess.of(
                        List.of("-verbose:class"), Main.class, List.of("run", write("schema.tql", SCHEMA)))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();

        assertThat(process.waitFor()).isZero();
        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains("dev.tufa.cli.RunCommand"))
                .noneMatch(line -> line.matches(
                        ".* (dev\\.tufa\\.(cli\\.tqls|cli\\.transfer|transfer|server)|com\\.google\\.protobuf)\\..*"));
    }

    private Outcome run(TestDatabase place, String script) throws IOException {
        return Outcome.on(place, "run", write("script.tqls", script));
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
