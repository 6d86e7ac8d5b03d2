/** Reads, checks and runs the scripts of TypeDB Console. */
@NullMarked
package dev.tufa.cli.tqls;

import org.jspecify.annotations.NullMarked;
