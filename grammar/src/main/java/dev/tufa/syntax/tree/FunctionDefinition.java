package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;

/**
 * {@code fun name($x: T) -> { R }: ...}. The span's text is the whole definition, from {@code fun}
 * to the last semicolon.
 *
 * @param stream whether the results stand in braces
 */
public record FunctionDefinition(
        Label name,
        List<TypedVariable> parameters,
        boolean stream,
        List<TypeName> results,
        List<Annotation> annotations,
        FunctionBody body,
        Span span)
        implements Definition {}
