package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts between a cell, which is the value of one variable in a row, and the SQL columns of its {@link Shape}. */
final class ShapeCodec {
    private ShapeCodec() {}

    /** One column of a cell that is not a list. */
    static @Nullable Value column(@Nullable Datum cell, Shape shape, int column, Layout layout) {
        if (cell == null || cell instanceof Datum.Plain) {
            return cell instanceof Datum.Plain plain ? plain.value() : null;
        }
        TypeId type = cell instanceof Datum.Instance instance
                ? instance.type()
                : cell instanceof Datum.Attribute attribute ? attribute.type() : ((Datum.Type) cell).type();
        if (shape.tagged() && column == 0) {
            return Value.of((long) type.value());
        }
        Integer offset = shape.offsets().size() == 1
                ? Integer.valueOf(shape.tagged() ? 1 : 0)
                : shape.offsets().get(layout.shape(type));
        int part = offset == null ? -1 : column - offset;
        if (cell instanceof Datum.Instance instance && instance.identity() instanceof Identity.Key key) {
            return part >= 0 && part < key.values().size() ? key.values().get(part) : null;
        } else if (part != 0) {
            return null;
        }
        return cell instanceof Datum.Instance instance
                ? Value.of(((Identity.Native) instance.identity()).id())
                : ((Datum.Attribute) cell).value();
    }

    /** One column of a list: that column of each of its items. */
    static List<@Nullable Value> items(Datum list, Shape shape, int column, Layout layout) {
        List<@Nullable Value> values = new ArrayList<>();
        ((Datum.Items) list).items().forEach(item -> values.add(column(item, shape, column, layout)));
        return values;
    }

    /** Decodes a cell that is not a list from the values of its columns. */
    static @Nullable Datum cell(Shape shape, List<@Nullable Value> columns) {
        Sort sort = Shape.item(shape.sort());
        Value first = columns.get(0);
        if (sort instanceof Sort.Values) {
            return first == null ? null : new Datum.Plain(first);
        } else if (sort instanceof Sort.Types) {
            return first == null ? null : new Datum.Type(type(first));
        }
        for (Map.Entry<IdentityShape, Integer> entry : shape.offsets().entrySet()) {
            Value value = columns.get(entry.getValue());
            if (value == null) {
                continue;
            } else if (entry.getKey() instanceof IdentityShape.Native) {
                return Instances.withId(((Value.IntegerValue) value).value());
            }
            TypeId type = shape.tagged()
                    ? type(Objects.requireNonNull(first))
                    : Sorts.types(sort).first();
            if (entry.getKey() instanceof IdentityShape.Key key) {
                List<Value> values = new ArrayList<>();
                columns.subList(
                                entry.getValue(),
                                entry.getValue() + key.columns().size())
                        .forEach(part -> values.add(Objects.requireNonNull(part)));
                return new Datum.Instance(type, new Identity.Key(values));
            }
            return new Datum.Attribute(type, value);
        }
        return null;
    }

    /** Decodes a list from its arrays, one for each column. */
    static Datum list(Shape shape, List<List<@Nullable Value>> arrays) {
        List<Datum> items = new ArrayList<>();
        for (int item = 0; item < arrays.get(0).size(); item++) {
            List<@Nullable Value> columns = new ArrayList<>();
            for (List<@Nullable Value> array : arrays) {
                columns.add(array.get(item));
            }
            items.add(Objects.requireNonNull(cell(shape, columns)));
        }
        return new Datum.Items(items);
    }

    /** Whether the shape holds just the rows of one mapped hierarchy, whose key is one integer. */
    static boolean isIntegerKey(Shape shape) {
        return shape.offsets().size() == 1
                && shape.offsets().keySet().iterator().next() instanceof IdentityShape.Key key
                && Shape.columns(key).equals(List.of(ValueType.Primitive.INTEGER));
    }

    static Datum withKey(TypeId type, long key) {
        return new Datum.Instance(type, new Identity.Key(List.of(Value.of(key))));
    }

    private static TypeId type(Value tag) {
        return new TypeId((int) ((Value.IntegerValue) tag).value());
    }
}
