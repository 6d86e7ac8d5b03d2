package dev.tufa.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType.Field;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.quoting.Quoting;
import dev.tufa.value.text.JsonForm;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteralsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INTEGER     | +007                             | 7
            INTEGER     | -9223372036854775808             | -9223372036854775808
            DOUBLE      | -0.0                             | 0.0
            DOUBLE      | 2.5e7                            | 25000000.0
            DOUBLE      | 1.0E-300                         | 1.0e-300
            DECIMAL     | 300.00dec                        | 300.0dec
            DECIMAL     | 0.12000000000000000000000dec     | 0.12dec
            DATE        | -0044-03-15                      | -0044-03-15
            DATE        | +12000-01-01                     | +12000-01-01
            DATETIME    | 2031-05-06T07:08                 | 2031-05-06T07:08:00.000000000
            DATETIME_TZ | 2031-05-06T07:08:09.1Z           | 2031-05-06T07:08:09.100000000+00:00
            DATETIME_TZ | 2031-05-06T07:08-0330            | 2031-05-06T07:08:00.000000000-03:30
            DATETIME_TZ | 2031-05-06T07:08 Asia/Kathmandu  | 2031-05-06T07:08:00.000000000 Asia/Kathmandu
            DURATION    | P14M                             | P1Y2M
            DURATION    | P2W                              | P14D
            DURATION    | PT90061.5S                       | PT25H1M1.500000000S
            DURATION    | P0D                              | PT0S
            STRING      | "a\\tb\\u0007\\u{1F600}"         | "a\\tb\\u0007😀"
            """)
    void printsOneFormThatReadsBack(Primitive type, String written, String printed) {
        Value value = Literals.parse(type, written);
        assertThat(value).hasToString(printed);
        assertThat(Literals.parse(type, printed)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INTEGER     | 9223372036854775808                | 64 bits
            INTEGER     | ٣                                  | look like
            DOUBLE      | 2e308                              | finite
            DOUBLE      | NaN                                | look like
            DECIMAL     | 0.00000000000000000001dec          | 19 fractional digits
            DATE        | 2023-02-29                         | no such date
            DATE        | +262143-01-01                      | year must be
            DATETIME_TZ | 2023-03-26T02:30 Europe/Oslo       | skip that time
            DATETIME_TZ | 2023-10-29T02:30 Europe/Oslo       | twice
            DATETIME_TZ | 2023-01-01T00:00 UTC+2             | No time zone
            DURATION    | PT                                 | look like
            DURATION    | P99999999999999999999D             | 64 bits
            STRING      | "\\q"                              | not an escape
            STRING      | "\\u0000"                          | U+0000
            STRING      | "\\ud83d"                          | surrogate
            """)
    void refusesWhatIsNoValue(Primitive type, String written, String reason) {
        assertThatThrownBy(() -> Literals.parse(type, written))
                .hasMessageContaining(reason)
                .isInstanceOfSatisfying(
                        TufaException.class,
                        failure -> assertThat(failure.code()).isEqualTo(ErrorCode.INVALID_LITERAL));
    }

    @Test
    void patternsKeepTheirBackslashes() {
        assertThat(Quoting.unquotePattern("\"\\d\\\\.\\\"\"")).isEqualTo("\\d\\.\"");
        assertThat(Quoting.unquoteRegex("\"\\d\\\\.\\\"\"")).isEqualTo("\\d\\\\.\"");
    }

    @Test
    void aStructFollowsItsTypesFields() {
        ValueType.Struct price = new ValueType.Struct(
                "price",
                List.of(new Field("amount", Primitive.DECIMAL, false), new Field("count", Primitive.INTEGER, true)));
        Value value = new Value.StructValue(price, Map.of("amount", Literals.parse(Primitive.DECIMAL, "2.50dec")));
        assertThat(value).hasToString("price { amount: 2.5dec }");
        assertThat(JsonForm.of(value)).hasToString("{amount=2.5dec, count=null}");
        assertThatThrownBy(() -> new Value.StructValue(price, Map.of())).hasMessageContaining("needs a value");
        assertThatThrownBy(() -> new Value.StructValue(price, Map.of("amount", Value.of(1))))
                .hasMessageContaining("of type decimal");
    }

    @Test
    void anErrorQuotesWholeCharacters() {
        String smile = Character.toString(0x1F600);
        assertThatThrownBy(() -> Literals.parseText(Primitive.INTEGER, "x" + smile.repeat(100)))
                .hasMessageStartingWith("'x" + smile.repeat(59) + "…'");
    }

    @Test
    void anUnknownEscapeIsQuotedAsAWholeCharacter() {
        String escape = "\\" + Character.toString(0x1F600);
        assertThatThrownBy(() -> Literals.parse(Primitive.STRING, '"' + escape + '"'))
                .hasMessageStartingWith("'" + escape + "' is not an escape");
    }
}
