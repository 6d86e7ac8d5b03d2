/** The syntax tree of TypeQL: immutable records that know where in the text they stand. */
@NullMarked
package dev.tufa.syntax.tree;

import org.jspecify.annotations.NullMarked;
