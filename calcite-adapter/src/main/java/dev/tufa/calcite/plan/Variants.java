package dev.tufa.calcite.plan;

import java.util.List;
import java.util.function.Function;

/**
 * A statement in its usual form, and a way to compile it again with its feeds sent in other {@link Feed.Form forms}.
 *
 * @param compile takes a form for each feed of the usual statement, in order
 */
public record Variants(SqlStatement usual, Function<List<Feed.Form>, SqlStatement> compile) {}
