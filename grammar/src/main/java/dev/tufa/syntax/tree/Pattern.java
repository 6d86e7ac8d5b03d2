package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;

/** A statement, or a block of patterns. */
public sealed interface Pattern extends Node
        permits Statement,
                Pattern.Block,
                Pattern.Or,
                Pattern.Not,
                Pattern.Try,
                Pattern.Refuted,
                Pattern.Unknown,
                Pattern.If {
    /** {@code { ... }}, alone or as a branch. */
    record Block(List<Pattern> patterns, Span span) implements Pattern {}

    /** {@code { ... } or { ... }}, with at least two branches. */
    record Or(List<Block> branches, Span span) implements Pattern {}

    /** {@code not { ... }}. */
    record Not(List<Pattern> patterns, Span span) implements Pattern {}

    /** {@code try { ... }}. */
    record Try(List<Pattern> patterns, Span span) implements Pattern {}

    /** {@code refuted { ... }}. The checks demand exactly one statement. */
    record Refuted(List<Pattern> patterns, Span span) implements Pattern {}

    /** {@code unknown { ... }}. The checks demand exactly one statement. */
    record Unknown(List<Pattern> patterns, Span span) implements Pattern {}

    /** {@code if { ... } then { ... }}. The checks allow it only in a write stage. */
    record If(List<Pattern> conditions, List<Pattern> patterns, Span span) implements Pattern {}
}
