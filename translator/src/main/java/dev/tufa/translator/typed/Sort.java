package dev.tufa.translator.typed;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;

/** The static type of a variable or expression. It is called a sort because "type" means a type of the schema. */
public sealed interface Sort {

    /** Whether nothing has this sort, so that a pattern over it has no answers. */
    default boolean isEmpty() {
        return false;
    }

    /** The types that it holds, or that its instances or items have; for values, none. */
    default SortedSet<TypeId> schemaTypes() {
        if (this instanceof ListOf list) {
            return list.element().schemaTypes();
        } else if (this instanceof Types types) {
            return types.types();
        }
        return this instanceof Instances instances ? instances.types() : Collections.emptySortedSet();
    }

    /** Types of the schema, role types among them. */
    record Types(SortedSet<TypeId> types) implements Sort {
        public Types {
            types = Collections.unmodifiableSortedSet(new TreeSet<>(types));
        }

        @Override
        public boolean isEmpty() {
            return types.isEmpty();
        }
    }

    /** Instances whose direct type is one of {@code types}. Kinds may mix. */
    record Instances(SortedSet<TypeId> types) implements Sort {
        public Instances {
            types = Collections.unmodifiableSortedSet(new TreeSet<>(types));
        }

        @Override
        public boolean isEmpty() {
            return types.isEmpty();
        }
    }

    /** Plain values of one value type. */
    record Values(ValueType valueType) implements Sort {
        public static final Sort INTEGER = new Values(ValueType.Primitive.INTEGER);
    }

    /** Lists of instances or of values. */
    record ListOf(Sort element) implements Sort {}
}
