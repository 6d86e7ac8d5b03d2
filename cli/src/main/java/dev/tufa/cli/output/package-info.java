/** Prints the results of TypeQL and SQL as tables, JSON and CSV. */
@NullMarked
package dev.tufa.cli.output;

import org.jspecify.annotations.NullMarked;
