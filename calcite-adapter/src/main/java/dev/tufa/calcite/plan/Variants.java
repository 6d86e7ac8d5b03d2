package dev.tufa.calcite.plan;

import java.util.List;
import java.util.function.Function;

/**
 * One {@code SELECT}, which can be compiled again for other forms of its feeds.
 *
 * @param compile takes a form for each feed of the usual statement, in order
 */
public record Variants(SqlStatement usual, Function<List<Feed.Form>, SqlStatement> compile) {}
