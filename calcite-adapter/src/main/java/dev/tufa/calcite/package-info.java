/** The compiler's entry point: from checked read stages to a plan of SQL statements. */
@NullMarked
package dev.tufa.calcite;

import org.jspecify.annotations.NullMarked;
