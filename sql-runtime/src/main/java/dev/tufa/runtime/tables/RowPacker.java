package dev.tufa.runtime.tables;

import dev.tufa.mapping.codec.Encoding;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns rows into bytes and back. The bytes mean nothing to another packer, since they number the value types. */
final class RowPacker {
    private enum Cell {
        EMPTY,
        NATIVE,
        KEYED,
        ATTRIBUTE,
        PLAIN,
        TYPE,
        LIST
    }

    private enum Content {
        BOOLEAN,
        LONG,
        DOUBLE,
        DECIMAL,
        TEXT
    }

    private static final List<Cell> CELLS = List.of(Cell.values());
    private static final List<Content> CONTENTS = List.of(Content.values());

    private final List<ValueType> types = new ArrayList<>();

    byte[] pack(List<Datum[]> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bytes))) {
            out.writeInt(rows.size());
            out.writeInt(rows.get(0).length);
            for (Datum[] row : rows) {
                for (Datum cell : row) {
                    write(cell, out);
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    List<Datum[]> unpack(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int count = in.getInt();
        int width = in.getInt();
        List<Datum[]> rows = new ArrayList<>(count);
        while (rows.size() < count) {
            Datum[] row = new Datum[width];
            Arrays.setAll(row, column -> cell(in));
            rows.add(row);
        }
        return rows;
    }

    private void write(@Nullable Datum cell, DataOutputStream out) throws IOException {
        if (cell instanceof Datum.Instance instance && instance.identity() instanceof Identity.Native own) {
            out.write(Cell.NATIVE.ordinal());
            out.writeLong(own.id());
        } else if (cell instanceof Datum.Instance instance && instance.identity() instanceof Identity.Key key) {
            out.write(Cell.KEYED.ordinal());
            out.writeInt(instance.type().value());
            out.writeInt(key.values().size());
            for (Value value : key.values()) {
                write(value, out);
            }
        } else if (cell instanceof Datum.Attribute attribute) {
            out.write(Cell.ATTRIBUTE.ordinal());
            out.writeInt(attribute.type().value());
            write(attribute.value(), out);
        } else if (cell instanceof Datum.Plain plain) {
            out.write(Cell.PLAIN.ordinal());
            write(plain.value(), out);
        } else if (cell instanceof Datum.Type type) {
            out.write(Cell.TYPE.ordinal());
            out.writeInt(type.type().value());
        } else if (cell instanceof Datum.Items list) {
            out.write(Cell.LIST.ordinal());
            out.writeInt(list.items().size());
            for (Datum item : list.items()) {
                write(item, out);
            }
        } else {
            out.write(Cell.EMPTY.ordinal());
        }
    }

    private @Nullable Datum cell(ByteBuffer in) {
        return switch (CELLS.get(in.get())) {
            case EMPTY -> null;
            case NATIVE -> Instances.withId(in.getLong());
            case KEYED ->
                new Datum.Instance(
                        new TypeId(in.getInt()),
                        new Identity.Key(Stream.generate(() -> value(in))
                                .limit(in.getInt())
                                .toList()));
            case ATTRIBUTE -> new Datum.Attribute(new TypeId(in.getInt()), value(in));
            case PLAIN -> new Datum.Plain(value(in));
            case TYPE -> new Datum.Type(new TypeId(in.getInt()));
            case LIST ->
                new Datum.Items(Stream.generate(() -> Objects.requireNonNull(cell(in)))
                        .limit(in.getInt())
                        .toList());
        };
    }

    private void write(Value value, DataOutputStream out) throws IOException {
        if (!types.contains(value.type())) {
            types.add(value.type());
        }
        out.writeChar(types.indexOf(value.type()));
        Object content = Encoding.encode(value);
        if (content instanceof Boolean truth) {
            out.write(Content.BOOLEAN.ordinal());
            out.writeBoolean(truth);
        } else if (content instanceof Long number) {
            out.write(Content.LONG.ordinal());
            out.writeLong(number);
        } else if (content instanceof Double number) {
            out.write(Content.DOUBLE.ordinal());
            out.writeDouble(number);
        } else {
            out.write((content instanceof BigDecimal ? Content.DECIMAL : Content.TEXT).ordinal());
            byte[] text = content.toString().getBytes(StandardCharsets.UTF_8);
            out.writeInt(text.length);
            out.write(text);
        }
    }

    private Value value(ByteBuffer in) {
        ValueType type = types.get(in.getChar());
        Object content = switch (CONTENTS.get(in.get())) {
            case BOOLEAN -> in.get() != 0;
            case LONG -> in.getLong();
            case DOUBLE -> in.getDouble();
            case DECIMAL -> new BigDecimal(text(in));
            case TEXT -> text(in);
        };
        return Encoding.decode(type, content);
    }

    private static String text(ByteBuffer in) {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        return new String(text, StandardCharsets.UTF_8);
    }
}
