/** Runs the generated parser, builds the syntax tree from its result, and explains its failures. */
@NullMarked
package dev.tufa.syntax.parse;

import org.jspecify.annotations.NullMarked;
