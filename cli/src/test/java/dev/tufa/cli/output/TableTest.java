package dev.tufa.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    private static final List<List<Cell>> ROWS = List.of(
            List.of(Cell.text("東京タワー"), new Cell("333", true)),
            List.of(Cell.text("the old clock tower"), new Cell("9", true)));

    @Test
    void wideCharactersTakeTwoCellsAndNumbersAlignRight() {
        assertThat(draw(Integer.MAX_VALUE))
                .containsExactly(
                        "name                | m",
                        "--------------------+----",
                        "東京タワー          | 333",
                        "the old clock tower |   9");
    }

    @Test
    void aNarrowScreenWrapsCellsAndLosesNothing() {
        assertThat(draw(15))
                .containsExactly(
                        "name      | m",
                        "----------+----",
                        "東京タワ  | 333",
                        "ー        |",
                        "the old   |   9",
                        "clock     |",
                        "tower     |");
    }

    @Test
    void aScreenTooNarrowForColumnsGetsALineForEachCell() {
        assertThat(draw(8)).startsWith("name: 東京タワー", "m: 333", "");
    }

    @Test
    void documentsAreIndentedOnlyWhereLong() {
        String text = "x".repeat(70);
        assertThat(IndentedJson.of("{\"a\":[1,{\"b\":\"\\\"},\"}],\"c\":{},\"d\":\"" + text + "\"}"))
                .isEqualTo("{\n  \"a\": [1, {\"b\": \"\\\"},\"}],\n  \"c\": {},\n  \"d\": \"" + text + "\"\n}");
    }

    private static List<String> draw(int screen) {
        List<String> lines = new ArrayList<>();
        new Table(List.of("name", "m"), screen).draw(ROWS, lines::add);
        return lines;
    }
}
