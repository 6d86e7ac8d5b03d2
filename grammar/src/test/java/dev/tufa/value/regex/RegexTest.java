package dev.tufa.value.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.List;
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
        assertThat(List.of("abc", "(a+)+$", "^.*@.*$", ".+@\\w+\\..+", "^[a-z]+@[a-z]+\\.[a-z]{2,3}$", "^(a|b)c?"))
                .allMatch(pattern -> Regex.compile(pattern).isSafeToBacktrack());
        assertThat(List.of("^(a+)+$", "^(a|aa)*$", "a.*a.*a.*b", "^" + "a?".repeat(30) + "a".repeat(30)))
                .noneMatch(pattern -> Regex.compile(pattern).isSafeToBacktrack());
        assertThat(Regex.compile("^(a+)+$").find("a".repeat(50_000) + "!")).isFalse();
    }

    private static void assertInvalid(String pattern) {
        assertThatThrownBy(() -> Regex.compile(pattern))
                .isInstanceOfSatisfying(
                        TufaException.class,
                        failure -> assertThat(failure.code()).isEqualTo(ErrorCode.INVALID_REGEX));
    }
}
