package dev.tufa.calcite.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTextTest {
    @Test
    void operandsGoInByNumberAndAreNotReadAgain() {
        TemplateText template = TemplateText.parse("f({1}, {0}, {1})");

        assertThat(template.fill(List.of("{1}", "$0\\"))).isEqualTo("f($0\\, {1}, $0\\)");
        assertThat(template.uses(1)).isEqualTo(2);
    }

    @Test
    void bracesInStringsAndQuotedNamesAreText() {
        assertThat(TemplateText.parse("'it''s {0}' || \"{0}\" || {0}").fill(List.of("x")))
                .isEqualTo("'it''s {0}' || \"{0}\" || x");
    }

    @Test
    void aNumberMayHaveSeveralDigits() {
        assertThat(TemplateText.parse(String.join("", TemplateText.placeholders(11)))
                        .fill(List.of("abcdefghijk".split(""))))
                .isEqualTo("abcdefghijk");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{0}", "f({0}, 1)", "({0} + 1)", "CASE WHEN {0} THEN 1 END", "'a b'", "{0}[{1} + 1]"})
    void theseNeedNoParentheses(String sql) {
        assertThat(TemplateText.isAtomic(sql)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{0} + 1", "-{0}", "({0}) + ({1})", "CASE WHEN {0} THEN 1 END + 1", "LOWERCASE + 1"})
    void theseDo(String sql) {
        assertThat(TemplateText.isAtomic(sql)).isFalse();
    }
}
