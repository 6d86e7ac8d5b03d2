package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a key of a {@code fetch} maps to. */
public sealed interface FetchValue extends Node {
    /** A value in braces, which a pipeline can end in. */
    sealed interface Document extends FetchValue {}

    /** {@code { "key": value }}. */
    record Entries(List<Entry> entries, Span span) implements Document {}

    /** {@code { $x.* }}. */
    record AllAttributes(VariableName owner, Span span) implements Document {}

    /** Any term, such as {@code $x}, {@code $x.name} or {@code f($x)}. */
    record Single(Term term, Span span) implements FetchValue {}

    /** {@code [ $x.name ]} or {@code [ f($x) ]}; other terms in brackets are list literals. */
    record Many(Term term, Span span) implements FetchValue {}

    /** {@code ( match ...; return ...; )}, whose parentheses may be left out. */
    record SingleBlock(FunctionBody body, Span span) implements FetchValue {}

    /** {@code [ match ...; return ...; ]}. */
    record ManyBlock(FunctionBody body, Span span) implements FetchValue {}

    /** {@code [ match ...; fetch { ... }; ]}. It parses without the fetch; the checks refuse that. */
    record Subquery(List<Clause> clauses, @Nullable Document fetch, Span span) implements FetchValue {}

    /** {@code "key": value}. */
    record Entry(String key, FetchValue value, Span span) implements Node {}
}
