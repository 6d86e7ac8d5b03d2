package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WhyCommandTest {
    private static final String DATA = """
            define attribute name, value string; entity person, owns name @key; end;
            insert $p isa person, has name "<b>\\"]; click `x` $$ \\u001b[2J\\n";""";

    @Test
    void jsonHasThePromisedForm() {
        assertThat(why("json", "match\n  let $x = 1; # one\n  { $x > 1; } or { $x < 2; };")
                        .lines())
                .containsExactly("""
                        {"answers":[{"answer":{"x":1},"because":[\
                        {"statement":"let $x = 1","line":2,"kind":"statement","values":{"x":1},"because":[]},\
                        {"statement":"{ $x < 2; }","line":3,"kind":"branch","values":{"x":1},"because":[\
                        {"statement":"$x < 2","line":3,"kind":"statement","values":{"x":1},"because":[]}]}]}]}""");
        assertThat(why("json", "match let $x = 1; $x > 1;").lines()).containsExactly("""
                        {"answers":[],"failed":\
                        {"statement":"$x > 1","line":1,"kind":"failed","rows":1,"values":{"x":1},"because":[]}}""");
        assertThat(Outcome.of("why", "--format", "json", "-e", "match $x isa nothing;")
                        .failed("nothing")
                        .output())
                .startsWith("{\"error\":");
    }

    @Test
    void storedTextStaysText() {
        String query = "match $p isa person, has name $n;";
        assertThat(why("text", query).lines())
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains("person(\"<b>").doesNotContain("\u001b"));
        assertThat(why("mermaid", query).lines())
                .hasSize(4)
                .allMatch(line -> line.matches("flowchart LR|  n1 --> n2|  n\\d\\[\"([\\w ,=()]|#\\d+;|<br>)*\"]"));
    }

    @Test
    void theShellProvesAQueryOfSeveralLines() {
        Outcome outcome = Outcome.withInput(
                "why match let $x = 1;\n  $x > 1;\n\nformat json\nwhy match let $y = 2; end;\nwhy\n", "shell");
        assertThat(outcome.failed("The form is: why QUERY").output())
                .containsSubsequence(
                        "No answer\n  2 | $x > 1;  # 1 row reached this", "{\"answers\":[{\"answer\":{\"y\":2}");
    }

    private static Outcome why(String format, String query) {
        return Outcome.withInput(DATA, "why", "-", "--format", format, "-e", query)
                .succeeded();
    }
}
