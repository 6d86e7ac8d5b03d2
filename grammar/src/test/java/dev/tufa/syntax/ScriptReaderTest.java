package dev.tufa.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.Source;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptReaderTest {
    @Test
    void onlyTheKeywordEndsAQuery() {
        String first =
                "match $end isa week-end, has t 'end; \\' end;'; # end;\nselect $end; sort $x-end; end # why\n ;";
        assertThat(ScriptReader.split("# head\n" + first + "insert $x isa weekend; \n# tail"))
                .map(Source::text)
                .containsExactly(first, "insert $x isa weekend; \n# tail");
    }

    @Test
    void commentsAloneAreNoQuery() {
        assertThat(ScriptReader.split("# nothing 'here\n\n")).isEmpty();
        assertThat(ScriptReader.split("define end; # done")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void eachQueryKnowsItsPlace(String lineEnd) {
        List<Source> queries =
                ScriptReader.split(String.join(lineEnd, "define end;", "# note", "  define", "end; match"));
        assertThat(queries).map(query -> query.line() + ":" + query.column()).containsExactly("1:1", "3:3", "4:6");
    }

    @Test
    void theLimitHoldsForEachQueryAndNotForTheScript() {
        ScriptReader reader = new ScriptReader(
                new StringReader("define end; ".repeat(2) + "define entity long-name; end;"),
                null,
                new SyntaxLimits(12, 200));
        assertThat(reader.next()).isPresent();
        assertThat(reader.next()).isPresent();
        assertThatThrownBy(reader::next).hasMessageContaining("maxQueryBytes");
    }

    @Test
    void theKindOfAQueryIgnoresStringsAndComments() {
        assertThat(QueryKind.of("match $insert has n 'delete'; # put")).isEqualTo(QueryKind.READ);
        assertThat(QueryKind.of("match $x isa t; delete $x;")).isEqualTo(QueryKind.WRITE);
        assertThat(QueryKind.of("# note\nundefine t;")).isEqualTo(QueryKind.SCHEMA);
    }
}
