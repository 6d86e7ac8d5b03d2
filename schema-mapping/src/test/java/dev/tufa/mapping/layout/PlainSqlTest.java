package dev.tufa.mapping.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlainSqlTest {
    private static final List<Column> COLUMNS = Stream.of("kind", "size", "a\"b", "user", "date", "end", "Twin", "twin")
            .map(name -> new Column(name, ColumnType.ID, true))
            .toList();

    @Test
    void namesOfColumnsBecomeHolesAndStringsStayText() {
        PlainSql plain = PlainSql.parse("KIND IN ('size', 'it''s') OR \"a\"\"b\">-1.5 AND \"Twin\" IS NULL", COLUMNS)
                .orElseThrow();
        assertThat(plain.template()).isEqualTo("{0} IN ('size', 'it''s') OR {1}>-1.5 AND {2} IS NULL");
        assertThat(plain.columns()).extracting(Column::name).containsExactly("kind", "a\"b", "Twin");
    }

    @Test
    void refusesWhateverMightMeanSomethingElse() {
        List<String> refused = List.of(
                "",
                "other = 1",
                "t.kind = 'a'",
                "twin = 1",
                "user = 'a'",
                "size (kind) = 1",
                "lower(kind) = 'a'",
                "size > date '2020-01-01'",
                "CASE WHEN size = 1 THEN TRUE END",
                "size IN (SELECT size FROM t)",
                "size + 1 = 2",
                "size = 1e3",
                "size = 1 -- kind",
                "size = 1 /* kind */",
                "size::text = '1'",
                "kind = E'a'",
                "kind = 'a\\'",
                "kind = $$size$$",
                "kind = 'open",
                "kind = ?");
        assertThat(refused)
                .allSatisfy(
                        sql -> assertThat(PlainSql.parse(sql, COLUMNS)).as(sql).isEmpty());
    }
}
