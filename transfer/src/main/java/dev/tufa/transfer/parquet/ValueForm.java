package dev.tufa.transfer.parquet;

import dev.tufa.api.Concept;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.runtime.spi.ParquetWriter.Content;
import dev.tufa.transfer.core.Contents;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * How the files hold the values of one attribute type.
 *
 * @param encoded whether in Tufa's own encoding, since no type of Parquet holds them whole
 */
record ValueForm(Content content, boolean encoded) {

    private static final int LAST_COMMON_YEAR = 9999;

    /** It reads a datetime's values, which are timestamps if every reader of Parquet would keep all of them. */
    static ValueForm of(Contents contents, TypeId attribute) {
        if (!(contents.schema().valueType(attribute).orElseThrow() instanceof ValueType.Primitive primitive)) {
            return new ValueForm(Content.TEXT, true);
        }
        return switch (primitive) {
            case BOOLEAN -> new ValueForm(Content.BOOLEAN, false);
            case INTEGER -> new ValueForm(Content.INTEGER, false);
            case DOUBLE -> new ValueForm(Content.DOUBLE, false);
            case DECIMAL -> new ValueForm(Content.DECIMAL, false);
            case STRING -> new ValueForm(Content.TEXT, false);
            case DATE -> new ValueForm(Content.DATE, false);
            case DATETIME ->
                areTimestamps(contents, attribute)
                        ? new ValueForm(Content.TIMESTAMP, false)
                        : new ValueForm(Content.WIDE_INTEGER, true);
            case DATETIME_TZ -> new ValueForm(Content.TEXT, true);
            case DURATION -> new ValueForm(Content.WIDE_INTEGER, true);
        };
    }

    private static boolean areTimestamps(Contents contents, TypeId attribute) {
        AtomicBoolean all = new AtomicBoolean(true);
        contents.forEach("match " + contents.instances(attribute), null, row -> {
            LocalDateTime time = row.get("x", LocalDateTime.class);
            if (!time.truncatedTo(ChronoUnit.MILLIS).equals(time)
                    || time.getYear() < 1
                    || time.getYear() > LAST_COMMON_YEAR) {
                all.set(false);
            }
        });
        return all.get();
    }

    Object cell(Concept attribute) {
        Value value = ((Concept.Attribute) attribute).value();
        return content == Content.DATE || content == Content.TIMESTAMP ? value.unwrap() : Encoding.encode(value);
    }
}
