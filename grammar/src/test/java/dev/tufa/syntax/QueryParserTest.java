package dev.tufa.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypeConstraint;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      1 + 2 * 3 - 4            | ((1 ADD (2 MULTIPLY 3)) SUBTRACT 4)
      2 ^ 3 ^ 2 % 5            | ((2 POWER (3 POWER 2)) MODULO 5)
      8 / 4 / 2                | ((8 DIVIDE 4) DIVIDE 2)
      $a-1                     | $a-1
      $a -1                    | ($a SUBTRACT 1)
      $a - -1                  | ($a SUBTRACT -1)
      $p.x -1                  | ($p.x SUBTRACT 1)
      - 2 ^ 2                  | (-2 POWER 2)
      -9223372036854775808     | -9223372036854775808
      -.5                      | -0.5
      2020-01-02 - P1D         | (2020-01-02 SUBTRACT P1D)
      2020 - 1-2               | ((2020 SUBTRACT 1) SUBTRACT 2)
      """)
    void operatorsAndSignsGroupAsInArithmetic(String text, String grouped) {
        Statement.Let let =
                (Statement.Let) patterns("match let $x = " + text + ";").get(0);
        assertThat(show(let.value())).isEqualTo(grouped);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "define",
                "match let $i = iid($x); label($t) == iid($x); $x has n iid($y), iid 0x1F;",
                "define entity sort, owns value @card(0..), plays limit:select, owns like[] @distinct; end;",
                "define struct p:x value double, note value string?; person alias human, being; m:r alias m:s;",
                "define fun f($l: integer[],) -> { integer[], string? } @doc('d'):match let $x = $l; return { $x, };",
                "define entity e @table('t') @id('a', 'b') @where('x > 1'), owns n @column('c') @subkey(k);",
                "redefine marriage:spouse label marriage:partner; person @abstract; struct p: x value date;",
                "undefine @meta('k') from person owns name; alias a, b from person; as r from f relates s; fun f; struct p; person;",
                "given $a: string, $b: person?; match $b has name $a; fetch { $b.* };",
                "with fun f() -> boolean: match $x isa t; return check; match f() == true; f() isnt;",
                "match $x isa sort; sort $x desc; distinct; offset 1; limit 2; require $x; reduce $n? = count, $l = list($x) groupby $x;",
                "match role $r; entity $t @abstract; $t owns! $a[] @key, plays! $r, relates! $i as! $j; $t label a:b;",
                "match let { a: $x?, b: { c: _ } } = point { a: 1, b: { c: [1..3][0..1] } }; let _, $y? in std::f([]);",
                "match $r links! (item[]: [$a, $b] + $l, $c), has! $t -1, has step[] [], has n contains 'x';",
                "match refuted { $x has a 1; }; unknown { $x isa t; }; emit $a, $b from (1, _), (2, 'x');",
                "match person, has name $n; name 'Ada'; ($a, $b) isa r; ($a + 1) > 2; r ($a); { $a is $b; };",
                "match $x isa t; delete has $a of $x; $b of $x; links (r: $y) of $x; try { $x; };",
                "match $x isa t; fetch { 'a': (match $x has n $n; return first $n;), 'b': [match $y isa t; fetch { 'c': $y.n[] };] };",
                "match $人 isa 𠮷, has t 2020-01-02T03:04 America/Port-au-Prince; # no line end"
            })
    void acceptsEveryFormOfTheLanguage(String text) {
        assertThat(text).startsWith(QueryParser.parse(text).span().text());
    }

    @Test
    void aTupleAfterATypeIsAnAnonymousRelation() {
        Statement.Thing thing = (Statement.Thing)
                patterns("match friendship (friend: $a, $b), has since $s;").get(0);
        assertThat(thing.subject().isAnonymous()).isTrue();
        assertThat(thing.constraints())
                .map(constraint -> constraint.span().text())
                .containsExactly("friendship", "(friend: $a, $b)", "has since $s");
    }

    @Test
    void aRoleScopedByAVariableAlsoSaysWhoRelatesIt() {
        List<Pattern> patterns = patterns("match $t plays $relation:$role;");
        Statement.Type implied = (Statement.Type) patterns.get(1);
        assertThat(implied.subject().span().text()).isEqualTo("$relation");
        assertThat(((TypeConstraint.Relates) implied.constraints().get(0))
                        .role()
                        .span()
                        .text())
                .isEqualTo("$role");
    }

    @Test
    void aFunctionsSpanIsItsWholeText() {
        String function = "fun f() -> integer: match let $x = 1; return first $x;";
        Query.Define define = (Query.Define) QueryParser.parse("define entity e; " + function + " entity g;");
        assertThat(define.definitions().get(1).span().text()).isEqualTo(function);
        assertThat(QueryParser.parseFunction(Source.of(function)).name().name()).isEqualTo("f");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      match let $x =  | (      | 1         | )     | ;
      match let $x =  | [      | 1         | ]     | ;
      match let $x =  | f(     | 1         | )     | ;
      match let $x =  | { a:   | 1         | }     | ;
      match let $x =  | 1 +    | 1         | ''    | ;
      match let $x =  | 1 ^    | 1         | ''    | ;
      match let $x =  | ''     | $p        | .a    | ;
      match           | not {  | $x isa t; | };    | ''
      match $x isa t; fetch | { "a": | 1   | }     | ;
      """)
    void nestingIsAcceptedUpToTheLimitAndRefusedBeyond(
            String start, String open, String core, String close, String end) {
        Function<Integer, String> nested =
                depth -> start + " " + (open + " ").repeat(depth) + core + close.repeat(depth) + end;
        assertThat(QueryParser.parse(nested.apply(200))).isInstanceOf(Query.Pipeline.class);
        for (int depth : List.of(201, 20_000)) {
            TufaException error =
                    catchThrowableOfType(TufaException.class, () -> QueryParser.parse(nested.apply(depth)));
            assertThat(error.code()).isEqualTo(ErrorCode.NESTING_TOO_DEEP);
            assertThat(error).hasMessageContaining("maxNesting");
        }
    }

    @Test
    void aLimitRaisedPastTheStackStillGivesAnError() {
        String text = "match " + "not { ".repeat(50_000) + "$x isa t;" + " };".repeat(50_000);
        SyntaxLimits limits = new SyntaxLimits(Long.MAX_VALUE, Integer.MAX_VALUE);
        assertThat(catchThrowableOfType(TufaException.class, () -> QueryParser.parse(text, limits))
                        .code())
                .isEqualTo(ErrorCode.NESTING_TOO_DEEP);
    }

    @Test
    void sizeIsCountedInBytes() {
        String text = "match $x == 'ééé';";
        assertThat(QueryParser.parse(text, new SyntaxLimits(21, 200))).isInstanceOf(Query.Pipeline.class);
        assertThatThrownBy(() -> QueryParser.parse(text, new SyntaxLimits(20, 200)))
                .hasMessageContaining("maxQueryBytes");
    }

    @Test
    void thousandsOfStagesNeedNoStack() {
        Query.Pipeline pipeline = (Query.Pipeline) QueryParser.parse("insert $x isa t, has n 1;\n".repeat(10_000));
        assertThat(pipeline.clauses()).hasSize(10_000);
    }

    private static List<Pattern> patterns(String text) {
        return ((Clause.Match)
                        ((Query.Pipeline) QueryParser.parse(text)).clauses().get(0))
                .patterns();
    }

    private static String show(Term term) {
        if (term instanceof Term.Binary binary) {
            return "(" + show(binary.left()) + " " + binary.operator() + " " + show(binary.right()) + ")";
        }
        return term instanceof Term.Literal literal
                ? literal.value().toString()
                : term.span().text();
    }
}
