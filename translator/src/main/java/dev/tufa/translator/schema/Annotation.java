package dev.tufa.translator.schema;

import dev.tufa.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An annotation with its arguments. */
public sealed interface Annotation {
    AnnotationKind kind();

    /** The key that distinguishes repeatable annotations of one kind: a metadata key or a subkey's name. */
    default String discriminator() {
        return "";
    }

    /** An annotation without arguments. */
    record Flag(AnnotationKind kind) implements Annotation {}

    /** {@code @card(min..max)}. */
    record Card(Cardinality cardinality) implements Annotation {
        @Override
        public AnnotationKind kind() {
            return AnnotationKind.CARD;
        }
    }

    /** {@code @subkey(name)}: one part of a composite key. */
    record Subkey(String name) implements Annotation {
        @Override
        public AnnotationKind kind() {
            return AnnotationKind.SUBKEY;
        }

        @Override
        public String discriminator() {
            return name;
        }
    }

    /** {@code @regex("pattern")}. */
    record Regex(String pattern) implements Annotation {
        @Override
        public AnnotationKind kind() {
            return AnnotationKind.REGEX;
        }
    }

    /** {@code @range(min..max)}: both ends inclusive, and of the attribute's value type. */
    record Range(@Nullable Value min, @Nullable Value max) implements Annotation {
        @Override
        public AnnotationKind kind() {
            return AnnotationKind.RANGE;
        }
    }

    /** {@code @values(…)}: values of the attribute's value type. */
    record Values(List<Value> values) implements Annotation {
        public Values {
            values = List.copyOf(values);
        }

        @Override
        public AnnotationKind kind() {
            return AnnotationKind.VALUES;
        }
    }

    /** {@code @meta("key", "value")}. */
    record Meta(String key, String value) implements Annotation {
        @Override
        public AnnotationKind kind() {
            return AnnotationKind.META;
        }

        @Override
        public String discriminator() {
            return key;
        }
    }

    /** {@code @doc}, {@code @table}, {@code @query} or {@code @where}: one string. */
    record Text(AnnotationKind kind, String text) implements Annotation {}

    /** {@code @id} or {@code @column}: SQL column names, as written. */
    record Columns(AnnotationKind kind, List<String> names) implements Annotation {
        public Columns {
            names = List.copyOf(names);
        }
    }
}
