package dev.tufa.jdbc.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatementKindTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "select 1",
                " (SELECT 1)",
                "-- note\nvalues (1)",
                "/* x */ TABLE t",
                "WITH t AS (SELECT 1) SELECT * FROM t",
                "with fun as (select 1) select 1",
                "insert into t values (1)",
                "DELETE FROM t",
                "update t set x = 1",
                "explain select 1",
                "/* match $x isa t;",
                "-- match $x isa t;",
                "insert /* all */ into t values (1)"
            })
    void sql(String text) {
        assertThat(StatementKind.of(text)).isEqualTo(StatementKind.SQL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match $x isa t;",
                "# select\ndefine entity t;",
                "with fun f() -> integer: match let $x = 1; return first $x;",
                "with\n# note\nfun as-of() -> t:",
                "insert $x isa t;",
                "insert into-town (a: $x);",
                "delete $x;",
                "update $x has set 1;",
                "-- select\nmatch $x isa t;",
                "/* a /* nested */ select */ -- b\r\n# c\ninsert $x isa t;",
                "mtach",
                ""
            })
    void typeql(String text) {
        assertThat(StatementKind.of(text)).isEqualTo(StatementKind.TYPEQL);
    }
}
