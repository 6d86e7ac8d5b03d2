package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import dev.tufa.value.Value;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An annotation with well-formed arguments. Whether it fits where it stands is not yet known. */
public sealed interface Annotation extends Node {
    AnnotationName name();

    /** One without arguments: abstract, cascade, distinct, independent, key or unique. */
    record Flag(AnnotationName name, Span span) implements Annotation {}

    /**
     * One with text arguments: one for subkey, regex, doc, table, query and where; two for meta; one
     * or more for id and column.
     */
    record Texts(AnnotationName name, List<String> arguments, Span span) implements Annotation {}

    /** {@code @card(1..3)}, {@code @card(1..)} or {@code @card(2)}, which is 2 to 2. */
    record Card(long minimum, OptionalLong maximum, Span span) implements Annotation {
        @Override
        public AnnotationName name() {
            return AnnotationName.CARD;
        }
    }

    /** {@code @range(1..9)}, where either bound, or both, may be missing. */
    record Range(@Nullable Value minimum, @Nullable Value maximum, Span span) implements Annotation {
        @Override
        public AnnotationName name() {
            return AnnotationName.RANGE;
        }
    }

    /** {@code @values(1, 2)}. */
    record Values(List<Value> values, Span span) implements Annotation {
        @Override
        public AnnotationName name() {
            return AnnotationName.VALUES;
        }
    }
}
