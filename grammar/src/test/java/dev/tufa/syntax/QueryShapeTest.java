package dev.tufa.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.antlr.TypeQLParser;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.value.Value;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryShapeTest {
    @Test
    void aDurationIsAParameterOnlyWhereItCannotBeALabel() {
        assertThat(QueryShape.of("match $x isa P2Y, has P1M P1D; P3D (P4D: $x); let $y = P5D($x) + P2D;")
                        .literals())
                .extracting(Value::toString)
                .containsExactly("P1D", "P2D");
    }

    @Test
    void queriesThatDifferInTheirValuesShareAKey() {
        QueryShape first = QueryShape.of("match $p has name 'Ada', has age -3; # 5");
        QueryShape second = QueryShape.of("match $p has name \"a \\\" b\", has age 40; # 5");
        assertThat(first.key()).isEqualTo(second.key());
        assertThat(first.literals()).containsExactly(Value.of("Ada"), Value.of(-3));
        assertThat(second.literals()).containsExactly(Value.of("a \" b"), Value.of(40));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      match $x == %s;                         | 1    | 1.0
      match $x like %s;                       | 'a'  | 'b'
      match $x isa t; limit %s;               | 1    | 2
      match $x iid %s;                        | 0x01 | 0x02
      match $x isa t; fetch { %s : $x.n };    | 'a'  | 'b'
      match $t owns n @card(%s..);            | 1    | 2
      define attribute a @values(%s);         | 1    | 2
      """)
    void whatAPlanDependsOnStaysInTheKey(String template, String one, String other) {
        assertThat(QueryShape.of(template.replace("%s", one)).key())
                .isNotEqualTo(QueryShape.of(template.replace("%s", other)).key());
    }

    @Test
    void theTreeNumbersTheSameLiterals() {
        String text = "match $a like 'x'; $a > 7; $a != 'y';";
        Clause.Match match = (Clause.Match)
                ((Query.Pipeline) QueryParser.parse(text)).clauses().get(0);
        assertThat(match.patterns())
                .map(pattern -> ((Term.Literal) ((Statement.Comparison) pattern).right()).ordinal())
                .containsExactly(Term.Literal.FIXED, 0, 1);
        assertThat(QueryShape.of(text).literals()).containsExactly(Value.of(7), Value.of("y"));
    }

    @Test
    void textCannotPassForAKey() {
        String key = QueryShape.of("match $x == 1;").key();
        assertThat(catchThrowableOfType(TufaException.class, () -> QueryShape.of(key))
                        .category())
                .isEqualTo(ErrorCategory.SYNTAX);
    }

    @Test
    void theScannerAndTheGrammarListTheSameTokens() {
        List<String> inGrammar = IntStream.rangeClosed(1, TypeQLParser.VOCABULARY.getMaxTokenType())
                .mapToObj(TypeQLParser.VOCABULARY::getSymbolicName)
                .toList();
        assertThat(EnumSet.complementOf(EnumSet.of(TokenKind.END_OF_TEXT)))
                .map(TokenKind::name)
                .containsExactlyElementsOf(inGrammar);
    }
}
