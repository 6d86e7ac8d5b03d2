package dev.tufa.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxErrorTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      SELECT * FROM t                          | 1  | unexpected-text | looks like SQL
            mtach $x isa t;                          | 1  | unexpected-text | Did you mean 'match'?
      match $x iss person;                     | 10 | unexpected-text | Did you mean 'isa'?
      match $x isa t; selct $x;                | 17 | unexpected-text | Did you mean 'select'?
      define entty person;                     | 8  | unexpected-text | Did you mean 'entity'?
      define entity e, owns n @kye;            | 25 | unexpected-text | Did you mean '@key'?
      match $x isa t; reduce $n = cuont;       | 29 | unexpected-text | Did you mean 'count'?
      match $x isa t has name $n;              | 16 | unexpected-text | Put ','
      match $x isa t                           | 15 | unexpected-text | ends with ';'
      match not { $x isa t;                    | 22 | unexpected-text | '{' at 1:11 is never closed
      match $x has name "Ada;                  | 19 | unexpected-text | Close it with "
      match $x has name “Ada”;                 | 19 | unexpected-text | straight quotes
      match $x = 1;                            | 10 | unexpected-text | '=='
      match let $x = -$y;                      | 16 | unexpected-text | -1 * $x
      match $x isa t; select x;                | 24 | unexpected-text | '$x'
      match $x isa t; define entity e;         | 17 | unexpected-text | 'end;'
      match $x isa t; limit -1;                | 23 | unexpected-text | no sign
      define entity e, owns n @card(1, 2);     | 25 | unexpected-text | @card(1..3)
      match $x isa t; get $x;                  | 17 | typeql-2-syntax | select
      match $x isa t; get;                     | 17 | typeql-2-syntax | select
      match $x isa t; count;                   | 17 | typeql-2-syntax | reduce
      define person sub entity;                | 19 | typeql-2-syntax | 'entity name'
      define rule r: when { } then { };        | 8  | typeql-2-syntax | fun name(
      define entity e, abstract;               | 18 | typeql-2-syntax | '@abstract'
      match $x isa t; delete $x isa t;         | 27 | typeql-2-syntax | 'delete $x;'
      match $x has $n; delete $x has $n;       | 28 | typeql-2-syntax | has $a of $x;
      match $r isa t; delete $r (a: $x);       | 27 | typeql-2-syntax | ($player) of $r;
      match $t isa title; fetch $t;            | 27 | typeql-2-syntax | 'fetch { "t": $t };'
      match $t isa book; fetch $t: title;      | 26 | typeql-2-syntax | [ $t.title ]
      define PT1.5S sub t;                     | 11 | unexpected-text | Cannot read
      match PT1.5S sub t;                      | 7  | unexpected-text | cannot hold a '.'
      define entity first;                     | 15 | reserved-word   | another label
      match let $d = 2023-02-30;               | 16 | invalid-literal | no such date
      """)
    void saysWhereAndWhatToDo(String text, int column, String code, String advice) {
        TufaException error = failure(text);
        assertThat(error.code().label()).isEqualTo(code);
        assertThat(error.span().orElseThrow().column()).isEqualTo(column);
        assertThat(error.getMessage() + error.hint().orElse("")).contains(advice);
    }

    @Test
    void theExcerptPointsPastWideCharactersInTheFilesOwnLines() {
        Source source = new Source("match\r\n\t$人 isa 人 iss;", "a.tql", 7, 1);
        TufaException error =
                catchThrowableOfType(TufaException.class, () -> QueryParser.parse(source, SyntaxLimits.DEFAULT));
        assertThat(error.render()).contains("""
         --> a.tql:8:14
        8 |   $人 isa 人 iss;
          |                 ^
        """);
    }

    @Test
    void anErrorLateInALongLineIsShownBrieflyAndSafely() {
        String report =
                failure("insert " + "$x isa t; ".repeat(5000) + "\u001b[2J").render();
        assertThat(report).hasSizeLessThan(500).contains("1:50008", "\\u001b").doesNotContain("\u001b");
    }

    @Test
    void mutatedQueriesParseOrFailWithAPlace() {
        List<String> words = List.of(
                ("with fun f ( $a : t ) -> { t } : match $a has n 1 ; return { $a } ; match $x isa t ( r : $y ) , "
                                + "has n[] [ 1 .. 2 ] ; not { let $z = f ( $x . a ) + 2.5dec ; } ; fetch { 'k' : [ $x . n ] } ; @card ( P1D \" $")
                        .split(" ", -1));
        Random random = new Random(7);
        for (int round = 0; round < 1500; round++) {
            List<String> mutated = new ArrayList<>(words.subList(0, words.indexOf("@card")));
            mutated.set(random.nextInt(mutated.size()), words.get(random.nextInt(words.size())));
            if (random.nextBoolean()) {
                mutated.remove(random.nextInt(mutated.size()));
            }
            String text = String.join(" ", mutated);
            try {
                assertThat(QueryParser.parse(text)).isNotNull();
            } catch (TufaException error) {
                assertThat(error.category()).as(text).isIn(ErrorCategory.SYNTAX, ErrorCategory.QUERY);
                assertThat(error.render()).as(text).contains("^");
            }
        }
    }

    private static TufaException failure(String text) {
        return catchThrowableOfType(TufaException.class, () -> QueryParser.parse(text));
    }
}
