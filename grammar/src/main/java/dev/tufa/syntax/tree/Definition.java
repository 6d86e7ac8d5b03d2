package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statement of a {@code define} or {@code redefine}. */
public sealed interface Definition extends Node permits FunctionDefinition, Definition.Type, Definition.Struct {
    /** {@code entity person @abstract, owns name}. A role's label has a scope. */
    record Type(
            @Nullable KindKeyword kind,
            Label label,
            List<Annotation> annotations,
            List<Declaration> declarations,
            Span span)
            implements Definition {}

    /** {@code struct point: lat value double, note value string?}. */
    record Struct(Label name, List<Annotation> annotations, List<StructField> fields, Span span)
            implements Definition {}

    /** One field of a struct. */
    record StructField(Label name, Label valueType, boolean optional, List<Annotation> annotations, Span span)
            implements Node {}
}
