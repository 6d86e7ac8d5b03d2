package dev.tufa.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditingTest {
    private final WordCompleter words = new WordCompleter(() -> """
      define attribute first-name, value string; entity person, owns first-name;
      fun all-people() -> { person }: match $p isa person; return { $p };
      """);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "commit",
                "\\timing on",
                "match $x isa t; end;",
                "match $x isa t;\n",
                "match $x isa t; fetch { 'a': $x.a };",
                "SELECT 1;",
                "explain analyze match $x isa t;\n",
                "match not {\n\n"
            })
    void enterRunsAFinishedEntry(String entry) {
        assertThat(Entries.isComplete(entry)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match $x isa t;",
                "match not { $x isa t;\n",
                "insert $x has n 'end;\n",
                "SELECT ';",
                "SELECT 1",
                "explain",
                "match $x isa t; fetch { 'a': [ match $y isa t; fetch { 'b': $y.b };"
            })
    void enterContinuesAnUnfinishedOne(String entry) {
        assertThat(Entries.isComplete(entry)).isFalse();
    }

    @Test
    void completionFollowsTheContext() {
        assertThat(complete("match $p isa ", "")).containsExactly("first-name", "person");
        assertThat(complete("match $person isa person; select ", "$p")).containsExactly("$person");
        assertThat(complete("match let $p in ", "a")).contains("all-people", "abs", "select");
        assertThat(complete("SELECT ", "f"))
                .contains("first_name", "all_people", "from")
                .doesNotContain("first-name");
    }

    private Set<String> complete(String before, String begun) {
        return words.at(before + begun, before.length(), begun);
    }
}
