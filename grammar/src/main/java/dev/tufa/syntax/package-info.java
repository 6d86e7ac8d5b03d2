/** Reads TypeQL text: splits scripts, finds a query's shape, and parses it into a syntax tree. */
@NullMarked
package dev.tufa.syntax;

import org.jspecify.annotations.NullMarked;
