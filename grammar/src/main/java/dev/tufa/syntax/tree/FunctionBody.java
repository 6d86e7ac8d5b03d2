package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;

/** The stages of a function, and its {@code return}. */
public record FunctionBody(List<Clause> clauses, Return result, Span span) implements Node {}
