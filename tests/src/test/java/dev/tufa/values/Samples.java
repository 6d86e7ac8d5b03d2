package dev.tufa.values;

import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Field;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.CalendarUnit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Seeded values of every type, half of them from the edges of its range. */
final class Samples {
    /** How many rows each test draws; raise it for a longer run. */
    static final int ROWS = Integer.getInteger("tufa.values.rows", 60);

    static final ValueType.Struct INNER = new ValueType.Struct(
            "inner", List.of(new Field("text", Primitive.STRING, false), new Field("size", Primitive.DOUBLE, true)));
    static final ValueType.Struct EVERYTHING = everything();

    private static final List<String> ZONES = List.of(
            "Europe/London",
            "America/St_Johns",
            "Australia/Lord_Howe",
            "Pacific/Apia",
            "Asia/Kathmandu",
            "CET",
            "UTC",
            "Etc/GMT+5",
            "+01:00",
            "-09:30",
            "Z");
    private static final List<String> PIECES = List.of(
            "a", "A", "b", "i", "I", "İ", "ı", "ß", "ẞ", "ss", "é", "e\u0301", "Σ", "ς", "ǅ", "ﬁ", "～", "😀", "𐐀",
            "𐐨", " ", "\u00A0", "\n", "\t", "'", "\"", "\\", "%", "_", "|", "%7C", ",", "{", "}", "?", "1", "-",
            "NULL");

    private static final List<String> TIME_TEXTS = List.of(
            "2023-02-29",
            "2024-04-31",
            "2024-01-00",
            "2024-13-01",
            "24-01-02",
            "+262143-01-01",
            "-999999999-01-01",
            "2024-01-02T03:04",
            "2024-01-02T03:04:05",
            "2024-01-02T03:04:05.67",
            "2024-01-02T24:00",
            "2024-01-02T03:04Z",
            "2024-01-02\n");

    private final Random random = new Random(Long.getLong("tufa.values.seed", 1));

    /** Arguments of an operation, of which about one in twenty is empty. */
    List<List<@Nullable Value>> rows(String operation, List<ValueType> types) {
        List<List<@Nullable Value>> rows = new ArrayList<>();
        for (int count = 0; count < ROWS; count++) {
            List<@Nullable Value> row = new ArrayList<>();
            for (ValueType type : types) {
                row.add(random.nextInt(20) == 0 ? null : argument(operation, type));
            }
            rows.add(row);
        }
        return rows;
    }

    /** Where an operation reads a string in a syntax of its own, most strings have that syntax. */
    private Value argument(String operation, ValueType type) {
        if (type != Primitive.STRING || random.nextInt(8) == 0) {
            return of(type);
        }
        return switch (operation) {
            case "date_trunc" -> Value.of(pick(List.of(CalendarUnit.values())).label());
            case "date", "datetime" ->
                Value.of(
                        random.nextBoolean()
                                ? pick(TIME_TEXTS)
                                : Literals.text(of(Primitive.named(operation).orElseThrow())));
            default -> of(type);
        };
    }

    Value of(ValueType type) {
        if (type instanceof ValueType.Struct struct) {
            Map<String, Value> fields = new LinkedHashMap<>();
            for (Field field : struct.fields()) {
                if (!field.optional() || random.nextInt(4) > 0) {
                    fields.put(field.name(), of(field.type()));
                }
            }
            return new Value.StructValue(struct, fields);
        }
        Primitive primitive = (Primitive) type;
        return random.nextBoolean() ? Literals.parseText(primitive, pick(edges(primitive))) : ordinary(primitive);
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static List<String> edges(Primitive type) {
        String joined = switch (type) {
            case BOOLEAN -> "true;false";
            case INTEGER ->
                "0;1;-1;2;3;-7;9223372036854775807;-9223372036854775808;9007199254740993;2147483648;3037000500";
            case DOUBLE ->
                "0.0;1.0;-1.0;0.1;0.5;-0.5;1.5;2.5;-3.5;0.49999999999999994;4503599627370497.0;1e300;-1e-300;"
                        + "9223372036854775808.0;-9223372036854775808.0;1.7976931348623157e308;2.0;1024.0;"
                        + "2.2250738585072014e-308;1.5e-320";
            case DECIMAL ->
                "0;1;-1;0.5;-2.5;3.5;0.0000000000000000001;-0.0000000000000000005;-9223372036854775808;"
                        + "9223372036854775807.9999999999999999999;3037000499.9;100";
            case DATE ->
                "1970-01-01;1969-12-31;2024-02-29;2024-01-31;2023-03-31;1900-02-28;0000-01-01;-0001-12-31;"
                        + "1582-10-10;-262143-01-01;+262142-12-31;+10000-01-01";
            case DATETIME ->
                "1970-01-01T00:00;1969-12-31T23:59:59.999999999;2024-02-29T12:00;2024-01-31T00:00:00.000000001;"
                        + "2024-02-29T00:00;-262143-01-01T00:00;+262142-12-31T23:59:59.999999999;-0044-03-15T09:30";
            case DATETIME_TZ ->
                "2024-03-30T01:30 Europe/London;2024-10-26T01:30 Europe/London;2011-12-29T12:00 Pacific/Apia;"
                        + "2024-03-30T02:30+01:00;2024-03-30T01:30Z;-262143-01-01T00:00-02:00;"
                        + "+262142-12-31T23:59:59.999999999+14:00;+200000-07-01T00:00 Europe/London;"
                        + "-5000-01-01T00:00 Asia/Kathmandu;2024-03-31T02:10 Europe/London";
            case DURATION ->
                "PT0S;P1D;P30D;P29DT24H;P1M;P1Y;PT24H;PT1H;PT0.000000001S;P400Y1M;P524286Y;P4294967295D;"
                        + "PT18446744073.709551615S;P1Y2M3DT4H5M6.789S";
            case STRING ->
                ";a;a ;A;b;ab;～;😀;Straße;STRASSE;ΟΔΟΣ;i𐐀Σ;Α1Σ ΑΣ1Α Α.Σ ΑΣ.Α;a,b,,c;,;12;-12;+7;1.5;1.5dec;2e3;1e999; 1;0x10;NaN;"
                        + "9223372036854775808;0.12345678901234567891;0.100000000000000000000";
        };
        return Arrays.asList(joined.split(";", -1));
    }

    private Value ordinary(Primitive type) {
        return switch (type) {
            case BOOLEAN -> Value.of(random.nextBoolean());
            case INTEGER ->
                Value.of(random.nextBoolean() ? random.nextInt(12) - 2 : random.nextLong() >> random.nextInt(64));
            case DOUBLE -> Value.of(random.nextGaussian() * Math.pow(10, random.nextInt(16) - 5));
            case DECIMAL ->
                Value.of(new BigDecimal(
                        BigInteger.valueOf(random.nextLong() >> random.nextInt(64)), random.nextInt(20)));
            case DATE -> Value.of(LocalDate.ofEpochDay(random.nextInt(400_000) - 200_000));
            case DATETIME -> Value.of(LocalDateTime.ofInstant(instant(), ZoneOffset.UTC));
            case DATETIME_TZ -> nearClockChange();
            case DURATION ->
                new Value.DurationValue(
                        random.nextInt(3) * random.nextLong(20),
                        random.nextInt(3) * random.nextLong(40),
                        Duration.ofNanos((random.nextLong() >>> 16) * random.nextInt(2)));
            case STRING -> text();
        };
    }

    private Value text() {
        StringBuilder text = new StringBuilder();
        for (int length = random.nextInt(6); length > 0; length--) {
            text.append(pick(PIECES));
        }
        return Value.of(text.toString());
    }

    private Instant instant() {
        return Instant.ofEpochSecond(random.nextInt(1_700_000_000), random.nextInt(1_000_000_000));
    }

    private Value nearClockChange() {
        ZoneId zone = ZoneId.of(pick(ZONES));
        Instant after = Instant.ofEpochSecond(900_000_000L + random.nextInt(700_000_000));
        ZoneOffsetTransition change = zone.getRules().nextTransition(after);
        long halfHours = 48L * (random.nextInt(3) - 1) + random.nextInt(7) - 3;
        return Value.of((change == null ? after : change.getInstant().plusSeconds(1800 * halfHours)).atZone(zone));
    }

    private static ValueType.Struct everything() {
        List<Field> fields = new ArrayList<>(List.of(new Field("nested", INNER, true)));
        for (Primitive type : Primitive.values()) {
            fields.add(new Field(type.label(), type, type != Primitive.INTEGER));
        }
        return new ValueType.Struct("everything", fields);
    }
}
