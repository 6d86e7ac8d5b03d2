package dev.tufa.cli.tqls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.Source;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParagraphsTest {
    /** Both marks stand for an empty line: {@code |} for one that ends a query, and {@code ~} for one that does not. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "insert $p isa a; | insert $p isa a; | put $q isa b; | match $p isa a;",
                "match $p isa a, has n $n; | match $p isa a, has n $n; reduce $c = count; | match $c isa b;",
                "match $p isa a; insert $p has n 1; | match $p isa a; delete $p; | insert $_ isa a; | insert $_ isa a;",
                "define ~ entity a; ~ entity b; | define entity c; | insert $p isa a; | undefine fun f; | match $p isa a;",
                "define ~ fun f() -> a: ~ match $p isa a; ~ match $q isa a; ~ return first $p; ~ entity b; | match $p has n 1;",
                "match $p isa a; | with fun f() -> a: match $p isa a; return first $p; ~ with fun g() -> a: match $p isa a; return first $p; ~ match let $p = f();",
                "match $p isa a; ~ $q isa b; ~ insert $r isa c; ~ select $r; ~ fetch { 'a': [ ~ match $p has n $n; return { $n }; ] }; | match $p has n 1;",
                "insert $a isa a; ~ insert $b isa b; ~ insert r (x: $a); | insert $a isa a;",
                "insert $p isa a; ~ match $p has n $n; ~ delete $n of $p;",
                "match $p isa a; reduce $c = count; ~ match $c > 1;",
                "insert $p isa a, has n '~ insert'; # match\ninsert $q isa b;\n# a comment is no empty line\ninsert $r isa b;"
            })
    void anEmptyLineEndsAQueryUnlessWhatFollowsContinuesIt(String marked) {
        String text = marked.replace("~", "\n\n");
        for (String emptyLine : List.of("\n\n", "\r\n \t\r\n", "\n\n# next\n")) {
            assertThat(Paragraphs.split(Source.of(text.replace("|", emptyLine))))
                    .extracting(query -> query.text().replace("# next", "").strip())
                    .isEqualTo(
                            Arrays.stream(text.split("\\|")).map(String::strip).toList());
        }
    }

    @Test
    void eachQueryKnowsItsPlace() {
        assertThat(Paragraphs.split(
                        new Source("insert $p isa a;\r\n\r\n  insert\n$p isa a;\n\nmatch $p isa a;", "f", 5, 3)))
                .extracting(query -> query.name() + ":" + query.line() + ":" + query.column())
                .containsExactly("f:5:3", "f:7:3", "f:10:1");
    }
}
