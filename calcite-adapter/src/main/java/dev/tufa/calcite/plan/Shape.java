package dev.tufa.calcite.plan;

import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The SQL columns that represent a variable of some sort. First comes a tag with the number of the direct type, unless
 * the other columns imply it. Then come the columns of each identity shape that the sort allows: a native id, a mapped
 * key or a value. A row fills the columns of one of these, and of none if the variable is empty. A list is one array
 * for each column of its items.
 *
 * @param offsets the first column of each identity shape
 * @param columns the value type of each column, or of its elements
 */
public record Shape(Sort sort, boolean tagged, Map<IdentityShape, Integer> offsets, List<ValueType> columns) {
    public static Shape of(Sort sort, Layout layout) {
        Sort item = item(sort);
        Set<IdentityShape> shapes = new LinkedHashSet<>();
        if (item instanceof Sort.Values values) {
            shapes.add(new IdentityShape.OfValue(values.valueType()));
        } else if (item instanceof Sort.Instances instances) {
            instances.types().forEach(type -> shapes.add(layout.shape(type)));
        }
        boolean tagged =
                shapes.isEmpty() || (Sorts.types(item).size() > 1 && !shapes.equals(Set.of(IdentityShape.NATIVE)));
        List<ValueType> columns = new ArrayList<>(tagged ? List.of(ValueType.Primitive.INTEGER) : List.of());
        Map<IdentityShape, Integer> offsets = new LinkedHashMap<>();
        for (IdentityShape shape : shapes) {
            offsets.put(shape, columns.size());
            columns.addAll(columns(shape));
        }
        return new Shape(sort, tagged, Collections.unmodifiableMap(offsets), List.copyOf(columns));
    }

    public static List<ValueType> columns(IdentityShape shape) {
        if (shape instanceof IdentityShape.Key key) {
            return key.columns().stream().map(ValueCodec::valueType).toList();
        }
        return List.of(shape instanceof IdentityShape.OfValue value ? value.valueType() : ValueType.Primitive.INTEGER);
    }

    /** The sort of a list's items; any other sort as it is. */
    public static Sort item(Sort sort) {
        return sort instanceof Sort.ListOf list ? list.element() : sort;
    }

    /** The columns of a row of these shapes. */
    public static int width(List<Shape> shapes) {
        return shapes.stream().mapToInt(Shape::width).sum();
    }

    public boolean isList() {
        return sort instanceof Sort.ListOf;
    }

    public int width() {
        return columns.size();
    }
}
