package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** Common sorts, and how sorts relate. */
final class Sorts {
    static final Sort BOOLEAN = new Sort.Values(ValueType.Primitive.BOOLEAN);
    static final Sort STRING = new Sort.Values(ValueType.Primitive.STRING);

    private Sorts() {}

    static Sort instances(Collection<TypeId> types) {
        return new Sort.Instances(new TreeSet<>(types));
    }

    /** The sort of a type, instance or instance-list variable that can have these types. */
    static Sort of(Category category, BitSet types) {
        if (category == Category.TYPE) {
            return new Sort.Types(TypeSets.ids(types));
        }
        Sort instances = new Sort.Instances(TypeSets.ids(types));
        return category.isList() ? new Sort.ListOf(instances) : instances;
    }

    static Category category(Sort sort) {
        if (sort instanceof Sort.ListOf list) {
            return list.element() instanceof Sort.Values ? Category.VALUE_LIST : Category.INSTANCE_LIST;
        }
        if (sort instanceof Sort.Values) {
            return Category.VALUE;
        }
        return sort instanceof Sort.Types ? Category.TYPE : Category.INSTANCE;
    }

    /** Refuses a sort that the items of a list cannot have. */
    static void checkItem(Sort item, Span span) {
        if (item instanceof Sort.ListOf || item instanceof Sort.Types) {
            String message = "The items of a list are values or instances, not lists or types.";
            throw new TufaException(ErrorCode.VALUE_TYPE_MISMATCH, message, span);
        }
    }

    /** Whether the first sort is a subset of the second. */
    static boolean within(Sort inner, Sort outer) {
        Category category = category(inner);
        return category == category(outer)
                && (category.hasTypes() ? outer.schemaTypes().containsAll(inner.schemaTypes()) : inner.equals(outer));
    }

    /** The union of sorts that all hold types, or all instances, or all lists of instances. */
    static Sort union(List<Sort> sorts) {
        BitSet types = new BitSet();
        sorts.forEach(sort -> types.or(TypeSets.of(sort)));
        return of(category(sorts.get(0)), types);
    }
}
