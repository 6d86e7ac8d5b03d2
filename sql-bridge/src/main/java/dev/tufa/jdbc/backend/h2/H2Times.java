package dev.tufa.jdbc.backend.h2;

import dev.tufa.jdbc.bridge.evaluate.TimeField;
import dev.tufa.jdbc.bridge.evaluate.TimePicture;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads and prints the fields of times in H2's own SQL, where it cannot call Java. Units and formats must be literals. */
record H2Times(SqlFlavour flavour) {
    Optional<String> spelling(String keyword, List<FunctionSql.Argument> arguments) {
        if (keyword.equals("picture")) {
            return Optional.ofNullable(arguments.get(1).literal()).flatMap(this::picture);
        }
        Optional<TimeField> field =
                Optional.ofNullable(arguments.get(0).literal()).flatMap(TimeField::named);
        if (keyword.equals("unit")) {
            return field.filter(TimeField::isUnit).map(unit -> "DATE_TRUNC(" + name(unit) + ", {1})");
        }
        // H2 would read the fields of an instant at its own offset.
        boolean instant = arguments.get(1).type() == Scalar.TIMESTAMPTZ;
        return field.filter(known -> known.compareTo(TimeField.EPOCH) <= 0)
                .map(known ->
                        extract(known, instant && known != TimeField.EPOCH ? "CAST({1} AS TIMESTAMP(9))" : "{1}"));
    }

    private static String extract(TimeField field, String time) {
        String microseconds = "(EXTRACT(SECOND FROM %1$s) * 1000000 + EXTRACT(MICROSECOND FROM %1$s))".formatted(time);
        return switch (field) {
            case EPOCH -> "CAST(EXTRACT(EPOCH FROM " + time + ") AS NUMERIC(30, 6))";
            case SECOND -> "(" + microseconds + " * 0.000001)";
            case MILLISECOND -> "(" + microseconds + " * 0.001)";
            default ->
                "CAST(" + (field == TimeField.MICROSECOND ? microseconds : whole(field, time)) + " AS NUMERIC(19))";
        };
    }

    private static String whole(TimeField field, String time) {
        return field == TimeField.DOW
                ? "MOD(" + whole(TimeField.ISODOW, time) + ", 7)"
                : "EXTRACT(" + name(field) + " FROM " + time + ")";
    }

    private static String name(TimeField field) {
        return switch (field) {
            case WEEK -> "ISO_WEEK";
            case ISODOW -> "ISO_DAY_OF_WEEK";
            case ISOYEAR -> "ISO_WEEK_YEAR";
            default -> field.name();
        };
    }

    /** H2's own {@code TO_CHAR} follows the JVM's locale and other rules, so each field is printed separately. */
    private Optional<String> picture(String format) {
        StringJoiner text = new StringJoiner(" || ", "CASE WHEN {0} IS NOT NULL THEN ", " END");
        for (TimePicture.Part part : TimePicture.parts(format)) {
            String sql =
                    part instanceof TimePicture.Field field ? field(field) : plain(((TimePicture.Text) part).text());
            if (sql == null) {
                return Optional.empty();
            }
            text.add(sql);
        }
        return format.isEmpty() ? Optional.empty() : Optional.of(text.toString());
    }

    /** A brace would be taken for a placeholder of the template. */
    private @Nullable String plain(String text) {
        return text.contains("{") ? null : flavour.string(text);
    }

    private static @Nullable String field(TimePicture.Field field) {
        String hour = whole(TimeField.HOUR, "{0}");
        return switch (field.suffix().isEmpty() ? field.name() : "") {
            case "YYYY" -> number(field, whole(TimeField.YEAR, "{0}"), 4);
            case "YY" -> number(field, "MOD(" + whole(TimeField.YEAR, "{0}") + ", 100)", 2);
            case "IYYY" -> number(field, whole(TimeField.ISOYEAR, "{0}"), 4);
            case "Q" -> number(field, whole(TimeField.QUARTER, "{0}"), 1);
            case "MM" -> number(field, whole(TimeField.MONTH, "{0}"), 2);
            case "IW" -> number(field, whole(TimeField.WEEK, "{0}"), 2);
            case "WW" -> number(field, "(" + whole(TimeField.DOY, "{0}") + " + 6) / 7", 2);
            case "DDD" -> number(field, whole(TimeField.DOY, "{0}"), 3);
            case "DD" -> number(field, whole(TimeField.DAY, "{0}"), 2);
            case "D" -> number(field, whole(TimeField.DOW, "{0}") + " + 1", 1);
            case "ID" -> number(field, whole(TimeField.ISODOW, "{0}"), 1);
            case "HH24" -> number(field, hour, 2);
            case "HH", "HH12" -> number(field, "MOD(" + hour + " + 11, 12) + 1", 2);
            case "MI" -> number(field, whole(TimeField.MINUTE, "{0}"), 2);
            case "SS" -> number(field, whole(TimeField.SECOND, "{0}"), 2);
            case "MS" -> "LPAD(" + whole(TimeField.MILLISECOND, "{0}") + ", 3, '0')";
            case "US" -> "LPAD(" + whole(TimeField.MICROSECOND, "{0}") + ", 6, '0')";
            case "AM", "PM" -> cased(field, "CASE WHEN " + hour + " < 12 THEN 'AM' ELSE 'PM' END");
            case "MON", "DY" -> cased(field, "LEFT(" + word(field) + ", 3)");
            case "MONTH", "DAY" -> cased(field, field.padded() ? "RPAD(" + word(field) + ", 9)" : word(field));
            default -> null;
        };
    }

    private static String number(TimePicture.Field field, String number, int digits) {
        return field.padded()
                ? "LPAD(%1$s, GREATEST(%2$s, CHAR_LENGTH(%1$s)), '0')".formatted(number, digits)
                : "CAST(" + number + " AS VARCHAR)";
    }

    /** These two functions are always English. */
    private static String word(TimePicture.Field field) {
        return field.name().startsWith("MON") ? "MONTHNAME({0})" : "DAYNAME({0})";
    }

    private static String cased(TimePicture.Field field, String word) {
        if (Character.isLowerCase(field.written().charAt(0))) {
            return "LOWER(" + word + ")";
        }
        return field.written().equals(field.name()) ? "UPPER(REPLACE(" + word + ", 'i', 'I'))" : word;
    }
}
