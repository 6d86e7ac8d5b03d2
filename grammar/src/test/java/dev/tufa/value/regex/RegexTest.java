package dev.tufa.value.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            b                  ; abc      ; true
            ^b                 ; abc      ; false
            ^\\w+$             ; blåbær   ; true
            (?-u)^\\w+$        ; blåbær   ; false
            ^\\d$              ; ٣        ; true
            bl\\b              ; blå      ; false
            \\bå\\b            ; i å u    ; true
            ^.$                ; 😀       ; true
            (?i)σ              ; Σ        ; true
            (?i:a)b            ; AB       ; false
            (?i)[^k]           ; K        ; false
            ^[a-z&&[^aeiou]]+$ ; rhythm   ; true
            ^[a-z--m]+$        ; rhythm   ; false
            ^[]-]+$            ; -]       ; true
            [[:^alpha:]]       ; abc      ; false
            ^\\p{Greek}\\PL$   ; λ1       ; true
            (?x) a b # comment ; ab       ; true
            ^(?<twice>ab){2}$  ; abab     ; true
            ^\\x41\\u{42}$     ; AB       ; true
            """)
    void followsRustsRules(String pattern, String text, boolean expected) {
        assertThat(Regex.compile(pattern).find(text)).isEqualTo(expected);
    }

    @Test
    void theEndIsNotBeforeALastLineBreak() {
        assertThat(Regex.compile("a$").find("a\n")).isFalse();
        assertThat(Regex.compile("(?m)a$").find("a\nb")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(",
                "a)",
                "[a",
                "[z-a]",
                "*a",
                "a{3,2}",
                "a{",
                "(a)\\1",
                "(?=a)",
                "\\p{Nope}",
                "\\",
                "(a{99}){99}"
            })
    void refusesBadPatterns(String pattern) {
        assertInvalid(pattern);
    }

    @Test
    void refusesHugePatternsWithoutOverflow() {
        List.of("(", "[", "a", "a|", "\\w").forEach(unit -> assertInvalid(unit.repeat(100_000)));
        assertInvalid("a" + "{1}".repeat(100_000));
        assertInvalid("^(a?){4900}b");
    }

    @Test
    void matchesTheLargestPatternsWithoutOverflow() {
        assertThat(List.of("^" + "a?".repeat(990) + "b", "^(a?){490}b", "^a{0,4900}b", "^(a*|c){240}b"))
                .allMatch(pattern -> Regex.compile(pattern).find("aab"));
    }

    @Test
    void tellsWhichPatternsCanBacktrackBadly() {
        assertThat(List.of(
                        "abc",
                        "(a+)+$",
                        "a.*a.*a.*b",
                        "^.*@.*$",
                        ".+@\\w+\\..+",
                        "^[a-z]+@[a-z]+\\.[a-z]{2,3}$",
                        "^(a|b)c?"))
                .allMatch(pattern -> Regex.compile(pattern).isSafeToBacktrack());
        assertThat(List.of(
                        "^(a+)+$",
                        "^(a|aa)*$",
                        "a.*[a\\n].*b",
                        "\\B[a-z]*1",
                        "^.*a[ab]*c",
                        "^" + "a?".repeat(30) + "a".repeat(30)))
                .noneMatch(pattern -> Regex.compile(pattern).isSafeToBacktrack());
        assertThat(Regex.compile("^(a+)+$").find("a".repeat(50_000) + "!")).isFalse();
    }

    /** Work is the characters that the JDK reads, on texts that repeat a short unit and so make it backtrack most. */
    @Test
    void theJdkSearchesInLinearTimeAndAgrees() {
        List<String> atoms = List.of("a", "b", "😀", ".", "[ab]", "[^a]", "\\n", "(a|b.)", "(b[ab]*|c)");
        List<String> counts = List.of("", "", "*", "*", "+", "?", "{2,}");
        List<String> letters = List.of("a", "a", "b", "c", "😀", "\n");
        Random random = new Random(1);
        int safe = 0;
        for (int trial = 0; trial < 3000; trial++) {
            String source = pick(random, List.of("", "", "^", "(?m)^"))
                    + draw(1 + random.nextInt(5), () -> pick(random, atoms) + pick(random, counts))
                    + pick(random, List.of("", "$", "c", "d"));
            Regex regex = Regex.compile(source);
            if (regex.isSafeToBacktrack()) {
                safe++;
                Pattern pattern = Pattern.compile(regex.writtenFor(RegexSyntax.JDK));
                for (int sample = 0; sample < 8; sample++) {
                    String text = draw(1 + random.nextInt(sample + 1), () -> pick(random, letters));
                    assertThat(pattern.matcher(text).find())
                            .as(source + " on " + text)
                            .isEqualTo(regex.find(text));
                    assertThat(reads(pattern, text.repeat(200)))
                            .as(source + " on repeats of " + text)
                            .isLessThan(6 * reads(pattern, text.repeat(50)) + 100);
                }
            }
        }
        assertThat(safe).isGreaterThan(1000);
    }

    private static String pick(Random random, List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static String draw(int count, Supplier<String> piece) {
        return Stream.generate(piece).limit(count).collect(Collectors.joining());
    }

    private static long reads(Pattern pattern, String text) {
        CountedText counted = new CountedText(text, new AtomicLong());
        assertThat(pattern.matcher(counted).find())
                .isEqualTo(pattern.matcher(text).find());
        return counted.reads().get();
    }

    private record CountedText(String text, AtomicLong reads) implements CharSequence {
        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            reads.incrementAndGet();
            return text.charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static void assertInvalid(String pattern) {
        assertThatThrownBy(() -> Regex.compile(pattern))
                .isInstanceOfSatisfying(
                        TufaException.class,
                        failure -> assertThat(failure.code()).isEqualTo(ErrorCode.INVALID_REGEX));
    }
}
