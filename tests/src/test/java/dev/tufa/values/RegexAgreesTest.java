package dev.tufa.values;

import static dev.tufa.value.ValueType.Primitive.BOOLEAN;
import static dev.tufa.value.ValueType.Primitive.STRING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.value.Value;
import dev.tufa.value.regex.Regex;
import dev.tufa.values.Calculator.Target;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A {@code like} matches the same strings in RE2/J as it does translated for each backend. */
class RegexAgreesTest {
    private static final List<String> ATOMS = List.of(
            "a",
            "b",
            "s",
            "é",
            "😀",
            "𐐀",
            "σ",
            ".",
            "\\w",
            "\\W",
            "\\d",
            "\\s",
            "[a-c]",
            "[^a]",
            "[\\w&&[^b]]",
            "\\p{Lu}",
            "[[:punct:]]",
            "\\\\",
            "'",
            "\\?",
            "\\{",
            "\\n",
            "(a|ß|)",
            "(?:.b)",
            "\\b",
            "\\B",
            "^",
            "$",
            "%",
            "[a&&b]");
    private static final List<String> REPEATS = List.of("", "", "", "", "*", "+", "?", "{2}", "{0,3}", "+?");
    private static final List<String> FLAGS = List.of("", "", "^", "(?i)", "(?m)", "(?s)", "(?m)^");

    private final Samples samples = new Samples();

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void randomPatterns(Target target) throws SQLException {
        List<String> patterns = new ArrayList<>(List.of("^.{2,300}$", "^a{0,256}b", "\\ba\\b", "𐐀\\b", "%", "_", ""));
        for (int count = 0; count < Samples.ROWS; count++) {
            StringBuilder pattern = new StringBuilder(samples.pick(FLAGS));
            for (int length = samples.pick(List.of(1, 2, 2, 3)); length > 0; length--) {
                pattern.append(samples.pick(ATOMS)).append(samples.pick(REPEATS));
            }
            patterns.add(pattern.toString());
        }
        List<List<@Nullable Value>> rows = new ArrayList<>();
        for (int count = 0; count < 200; count++) {
            rows.add(Arrays.asList(samples.of(STRING)));
        }
        int pushed = 0;
        try (Calculator calculator = target.open()) {
            for (String pattern : patterns) {
                Regex regex = Regex.compile(pattern);
                if (calculator.scalars().canPush(regex)) {
                    check(calculator, regex, rows);
                    pushed++;
                }
            }
        }
        assertThat(pushed).isGreaterThan(patterns.size() / 2);
    }

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void longTextOfMixedWidths(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            for (String pattern : List.of("^.*b$", "^[a😀]+$", "^\\w+😀")) {
                check(calculator, Regex.compile(pattern), List.of(Arrays.asList(Value.of("a😀".repeat(50_000)))));
            }
        }
    }

    private static void check(Calculator calculator, Regex regex, List<List<@Nullable Value>> rows) {
        List<@Nullable Value> found = calculator.onColumns(
                List.of(STRING), rows, row -> calculator.scalars().like(row.get(0), regex), Calculator.value(BOOLEAN));
        for (int index = 0; index < rows.size(); index++) {
            if (rows.get(index).get(0) instanceof Value.StringValue text) {
                assertThat(found.get(index))
                        .as("%s like %s", text, regex)
                        .isEqualTo(Value.of(regex.find(text.value())));
            }
        }
    }
}
