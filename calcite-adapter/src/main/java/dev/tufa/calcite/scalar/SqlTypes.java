package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Converts values from Tufa's own encodings to the SQL types that BI tools expect. A timestamp is truncated to the
 * database's resolution, and a time before the earliest that it supports is an error.
 */
public final class SqlTypes {
    private final Calls calls;
    private final Vocabulary sql;

    SqlTypes(Calls calls) {
        this.calls = calls;
        this.sql = calls.sql();
    }

    /**
     * A date as {@code DATE}, a datetime as {@code TIMESTAMP}, a datetime-tz as {@code TIMESTAMP WITH TIME ZONE} in UTC,
     * a struct as JSON, and a duration as {@code INTERVAL} or, where one cannot hold both months and days, as its text.
     */
    public RexNode convert(RexNode value, ValueType type) {
        if (type instanceof ValueType.Struct struct) {
            return json(value, struct);
        }
        return switch ((Primitive) type) {
            case BOOLEAN, INTEGER, DOUBLE, DECIMAL, STRING -> value;
            case DATE -> time(value, type, SqlTypeName.DATE);
            case DATETIME -> time(value, type, SqlTypeName.TIMESTAMP);
            case DATETIME_TZ -> time(value, type, SqlTypeName.TIMESTAMP_TZ);
            case DURATION -> calls.unary("interval", calls.type(SqlTypeName.ANY), value, type, this::interval);
        };
    }

    /** The {@code DATE} of a day, or the timestamp, with or without time zone, of a number of nanoseconds. */
    static String time(Formula formula, String number, ValueType type) {
        Vocabulary sql = formula.sql();
        if (type == Primitive.DATE) {
            return sql.date(number);
        }
        TimeParts parts = new TimeParts(formula);
        String timestamp = sql.timestamp(sql.date(parts.day(number)), parts.nanoOfDay(number));
        return type == Primitive.DATETIME ? timestamp : sql.inUtc(timestamp);
    }

    private RexNode time(RexNode value, ValueType type, SqlTypeName name) {
        String number = type == Primitive.DATETIME_TZ ? TimeParts.instant(sql, "{0}") : "{0}";
        return MappedColumns.reading(value)
                .filter(reading -> reading.naturalType().equals(type))
                .map(MappedColumns.Reading::column)
                .orElseGet(() -> calls.unary(
                        name.name(), calls.type(name), value, type, formula -> time(formula, number, type)));
    }

    private String interval(Formula formula) {
        TimeParts parts = new TimeParts(formula);
        return sql.interval(parts.months("{0}"), parts.days("{0}"), parts.nanos("{0}"))
                .orElseGet(() -> new TimeText(formula).print("{0}", Primitive.DURATION));
    }

    private RexNode json(RexNode value, ValueType.Struct struct) {
        List<String> members = new ArrayList<>();
        List<RexNode> operands = new ArrayList<>(List.of(value));
        for (ValueType.Field field : struct.fields()) {
            members.add(sql.quote(field.name()));
            members.add("{" + operands.size() + "}");
            operands.add(member(new Structs(calls).field(struct, field, value), field.type()));
        }
        String object = "CASE WHEN {0} IS NOT NULL THEN " + sql.jsonObject(members) + " END";
        return calls.template("json", object, calls.type(SqlTypeName.ANY), operands);
    }

    private RexNode member(RexNode value, ValueType type) {
        if (type instanceof ValueType.Struct struct) {
            return json(value, struct);
        }
        if (type == Primitive.BOOLEAN || type == Primitive.INTEGER || type == Primitive.DOUBLE) {
            return value;
        }
        String suffix = type == Primitive.DECIMAL ? " || 'dec'" : "";
        return calls.unary(
                "string",
                calls.type(Primitive.STRING),
                value,
                type,
                formula -> new TextSql(formula).print("{0}", (Primitive) type) + suffix);
    }
}
