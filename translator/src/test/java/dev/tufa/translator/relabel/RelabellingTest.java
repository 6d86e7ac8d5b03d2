package dev.tufa.translator.relabel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.schema.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelabellingTest {
    private static final String TYPES = """
define struct box: name value string; attribute name value string; attribute parcel value box;
entity person, owns name, owns parcel, plays team:member, plays club:member, plays club:chair, plays squad:cadet;
person alias human;
relation team, relates member; relation crew sub team; relation squad sub team, relates cadet as member;
relation club, relates member, relates chair;
""";

    private static Schema run(Schema schema, String query) {
        return Relabelling.apply(schema, (Query.SchemaQuery) QueryParser.parse(query));
    }

    private static String rewritten(String function, String query) {
        Schema schema = run(run(Schema.EMPTY, TYPES + function), query);
        Checker.of(schema).checkFunctionsAtCommit();
        return schema.function("f").orElseThrow().source();
    }

    private static String function(String pattern) {
        return "fun f($p: person) -> boolean: match $p isa person; " + pattern + " return check;";
    }

    @Test
    void onlyLabelsOfTypesChange() {
        String function = """
fun f($person: %1$s) -> { %1$s, %2$s } @doc("person name"):  # a person's name
match $person isa human, has %2$s $name, has parcel $b; $b.name == "person"; let $c = box { name: get_doc(%1$s) };
not { $t sub %1$s, owns %2$s; $t label %1$s; $person isa $t; };
return { $person, $name };""";
        assertThat(rewritten(
                        function.formatted("person", "name"),
                        "redefine person label name-holder; redefine name label title;"))
                .isEqualTo(function.formatted("name-holder", "title"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
club:chair label head     | $r links (chair: $p);                     | $r links (head: $p);
team:member label mate    | team (member: $p); club (member: $p);     | team (mate: $p); club (member: $p);
team:member label mate    | crew (member: $p); squad (member: $p);    | crew (mate: $p); squad (mate: $p);
club:member label mate    | $r links (member: $p, chair: $_);         | $r links (mate: $p, chair: $_);
team:member label mate    | $t plays team:member; $p isa $t;          | $t plays team:mate; $p isa $t;
team:member label mate    | squad relates $i as member; $_ links ($i: $p); | squad relates $i as mate; $_ links ($i: $p);
team label side           | $t plays team:member; team (member: $p);  | $t plays side:member; side (member: $p);
team:member label chair   | $r links (chair: $p); club (chair: $p);   | $r links (club:chair: $p); club (chair: $p);
squad:cadet label chair   | $r links (cadet: $p);                     | $r links (squad:chair: $p);
""")
    void aRoleIsSpeltSoThatItMeansTheSame(String rename, String before, String after) {
        assertThat(rewritten(function(before), "redefine " + rename + ";")).isEqualTo(function(after));
    }

    @Test
    void aRenameIsRefusedWhereNoSpellingKeepsTheMeaning() {
        String both = function("$r links (member: $p);");
        String rename = "redefine team:member label mate;";
        assertThatThrownBy(() -> rewritten(both, rename)).hasMessageContainingAll("'f'", "team:member, club:member");
        assertThatThrownBy(() -> rewritten(both, "redefine person label date;")).hasMessageContaining("value type");
        assertThat(rewritten(both, rename + "define team:mate alias team:member;"))
                .isEqualTo(both);
        String either = function("{ team (mate: $p); } or { club (member: $p); };");
        assertThat(rewritten(both, rename + either)).isEqualTo(either);
    }

    @Test
    void aFunctionThatTheQueryStatesHasTheNewLabels() {
        String function = "fun f() -> { team }: match $t isa team; return { $t };";
        String swap = "redefine team label spare; redefine club label team; redefine spare label club; ";
        assertThat(rewritten(function, swap)).isEqualTo(function.replace("team", "club"));
        assertThat(rewritten(function, swap + "redefine " + function)).isEqualTo(function);
        assertThat(rewritten(function, swap + "undefine fun f; define " + function))
                .isEqualTo(function);
    }
}
