package dev.tufa.syntax.tree;

import dev.tufa.error.Span;

/** A part of a query. */
public interface Node {
    Span span();
}
