package dev.tufa.calcite.block;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexNode;

/**
 * The SQL expressions that hold the value of one Datalog variable.
 *
 * @param sort the types that the variable can have
 * @param tag gives the number of the value's direct type. It is computed on demand, since reading the type of a mapped
 *     row can turn a plain table scan into a subquery
 * @param parts the columns of each identity shape that the value can have. In any row, only one shape's columns are not
 *     null
 * @param nullable whether the variable can be empty, which makes all its columns null
 */
public record Binding(Sort sort, Supplier<RexNode> tag, Map<IdentityShape, List<RexNode>> parts, boolean nullable) {
    public static Binding ofValue(Sort sort, RexNode value, boolean nullable) {
        IdentityShape shape = new IdentityShape.OfValue(((Sort.Values) Shape.item(sort)).valueType());
        Supplier<RexNode> untagged = () -> {
            throw TufaException.internal("A value has no type of the schema.");
        };
        return new Binding(sort, untagged, Map.of(shape, List.of(value)), nullable);
    }

    public static Binding ofType(Sort sort, RexNode tag, boolean nullable) {
        return new Binding(sort, () -> tag, Map.of(), nullable);
    }

    public boolean isList() {
        return sort instanceof Sort.ListOf;
    }

    /** The only column of a value or of a list of values; the first of anything else. */
    public RexNode first() {
        return parts.isEmpty() ? tag.get() : parts.values().iterator().next().get(0);
    }

    /** The columns that identify the value, without the type tag. */
    public List<RexNode> identity() {
        return parts.isEmpty()
                ? List.of(tag.get())
                : parts.values().stream().flatMap(List::stream).toList();
    }

    public Binding withNullable(boolean isNullable) {
        return new Binding(sort, tag, parts, isNullable);
    }

    /** Applies a function to each column, given the column's type. */
    public Binding map(Sort newSort, boolean isNullable, BiFunction<RexNode, ValueType, RexNode> function) {
        Map<IdentityShape, List<RexNode>> mapped = new LinkedHashMap<>();
        parts.forEach((shape, columns) -> {
            List<ValueType> types = Shape.columns(shape);
            mapped.put(
                    shape,
                    IntStream.range(0, columns.size())
                            .mapToObj(index -> function.apply(columns.get(index), types.get(index)))
                            .toList());
        });
        return new Binding(newSort, () -> function.apply(tag.get(), ValueType.Primitive.INTEGER), mapped, isNullable);
    }
}
