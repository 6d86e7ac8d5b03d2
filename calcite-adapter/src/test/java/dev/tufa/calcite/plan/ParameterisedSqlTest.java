package dev.tufa.calcite.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ParameterisedSqlTest {
    private final ParameterisedSql.Builder<String> marks = new ParameterisedSql.Builder<>();

    @Test
    void placeholdersFollowTheTextThoughReorderedRepeatedOrDropped() {
        String first = marks.mark("first");
        marks.mark("dropped");
        String last = marks.mark("last");
        ParameterisedSql<String> sql = marks.build(last + " + " + first + last);

        assertThat(sql.placeholders()).containsExactly("last", "first", "last");
        assertThat(sql.text()).isEqualTo("? + ??");
        assertThat(sql.text(name -> "<" + name + ">")).isEqualTo("<last> + <first><last>");
    }

    @Test
    void aQuestionMarkInTheTextIsNoPlaceholder() {
        ParameterisedSql<String> sql = marks.build("SELECT '?'");

        assertThat(sql.placeholders()).isEmpty();
        assertThat(sql.text(name -> "filled")).isEqualTo("SELECT '?'");
    }

    @Test
    void verbatimTextIsSparedWhatIsDoneToTheRest() {
        String marked = "a\n" + marks.verbatim("b\nc") + "\n" + marks.mark("d");

        assertThat(marks.build(marked.replace("\n", "\n  ")).pieces()).containsExactly("a\n  b\nc\n  ", "");
    }

    @Test
    void markedTextCanBeToldFromPlain() {
        assertThat(ParameterisedSql.Builder.hasMarks("x = " + marks.mark("y"))).isTrue();
        assertThat(ParameterisedSql.Builder.hasMarks("x = ?")).isFalse();
    }
}
