package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.text.TerminalText;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SchemaCommandTest {
    private static final String CONTROLS = "\u001b\u0007\u202e\u009b";
    private static final String SCHEMA = """
      define attribute code @doc("%"), value string @regex("^%\\\u001b$"); attribute mark, value string @values("%");
      entity item, owns code;
      fun marked($text: string) -> { string }: # %\r
        match\f let $copy = $text + "%";\u2028 $copy like "^\\\\\u001b%"; return { $copy };
      """.replace("%", CONTROLS);

    @ParameterizedTest
    @EnumSource
    void thePrintedSchemaHasNoControlCharactersAndMeansTheSame(Backend backend) {
        try (TestDatabase original = backend.createOnDisk();
                TestDatabase copy = backend.createOnDisk()) {
            Outcome.on(original, "run", "-e", SCHEMA).succeeded();
            String printed = Outcome.on(original, "schema").succeeded().output();
            Outcome.on(copy, "run", "-e", printed).succeeded();
            assertThat(Outcome.on(copy, "schema").output()).isEqualTo(printed);
            for (TestDatabase database : List.of(original, copy)) {
                Outcome.on(database, "run", "-e", "insert $i isa item, has code \"" + CONTROLS + "\u001b\";")
                        .succeeded();
                Outcome.on(database, "run", "-e", "insert $i isa item, has code \"" + CONTROLS + "\";")
                        .failed("constraint");
                assertThat(Outcome.answers(database, "match let $x in marked(\"\\u001b\");"))
                        .containsExactly("{\"x\":\"\\u001b\\u001b\\u0007\\u202e\\u009b\"}");
            }
            for (Outcome outcome : List.of(
                    Outcome.on(original, "schema"),
                    Outcome.on(original, "schema", "--format", "dot"),
                    Outcome.on(original, "schema", "--format", "mermaid"),
                    Outcome.on(original, "export", "-"),
                    Outcome.on(original, "explain", "-e", "match let $x in marked(\"a\");"),
                    Outcome.withInput("schema\n", "shell", "--db", original.url()))) {
                assertThat(outcome.succeeded().output().replace("\n", "").chars())
                        .isNotEmpty()
                        .noneMatch(TerminalText::isControl);
            }
        }
    }
}
