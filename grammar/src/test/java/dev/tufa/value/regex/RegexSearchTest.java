package dev.tufa.value.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.TufaException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RegexSearchTest {
    private static final List<String> ATOMS = List.of("a", "b", ".", "[ab]", "é", "😀", " ", "\\w");
    private static final List<String> REPEATS =
            List.of("", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{1,2}?", "{2,}");

    private final Random random = new Random(1);

    /** The JDK prefers matches in the same order, as long as no repeated part can be empty. */
    @Test
    void matchesAndGroupsAreThoseOfTheJdk() {
        for (int round = 0; round < 3_000; round++) {
            String pattern = pick(List.of("", "", "^", "\\b")) + "(" + part(2) + ")" + part(1)
                    + pick(List.of("", "", "$", "\\B"));
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(12))
                    .forEach(unused -> text.append(pick(List.of("a", "a", "b", "é", " ", "😀"))));
            Matcher expected =
                    Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS).matcher(text);
            RegexSearch search = RegexSearch.of(pattern);

            assertThat(search.extract(text.toString()))
                    .as("%s in %s", pattern, text)
                    .isEqualTo(expected.find() ? Optional.of(expected.group(1)) : Optional.empty());
            assertThat(search.replace(text.toString(), "<$1|$0>"))
                    .as("%s in %s", pattern, text)
                    .isEqualTo(expected.replaceAll("<$1|$0>"));
        }
    }

    @Test
    void emptyMatchesFallBetweenCodePoints() {
        assertThat(RegexSearch.of("a*").replace("baa😀", "-")).isEqualTo("-b-😀-");
        assertThat(RegexSearch.of("(?m)^").replace("a\nb", ">")).isEqualTo(">a\n>b");
        assertThat(RegexSearch.of("").replace("", "x")).isEqualTo("x");
    }

    @Test
    void replacementsNameGroups() {
        assertThat(RegexSearch.of("(?<x>a)|(b)").replace("ab", "${x}${2}1$$\\$ "))
                .isEqualTo("a1$\\$ b1$\\$ ");
        assertThat(RegexSearch.of("(a)|b").extract("b")).isEmpty();
        assertThat(RegexSearch.of("(?U)a+").extract("aa")).contains("a");
        assertThatThrownBy(() -> RegexSearch.of("a").replace("a", "$1"))
                .isInstanceOf(TufaException.class)
                .hasMessageContaining("a group that the pattern lacks");
    }

    @Test
    void aPatternThatWouldBacktrackEnds() {
        assertThat(RegexSearch.of("(a*)*b").extract("a".repeat(20_000))).isEmpty();
    }

    /** A pattern that matches at least one character. */
    private String part(int depth) {
        String atom = pick(ATOMS);
        if (depth == 0) {
            return atom;
        }
        return switch (random.nextInt(3)) {
            case 0 -> "(?:" + part(depth - 1) + "|" + part(depth - 1) + ")";
            case 1 -> atom + "(?:" + part(depth - 1) + ")" + pick(REPEATS);
            default -> atom + pick(REPEATS) + part(depth - 1);
        };
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
