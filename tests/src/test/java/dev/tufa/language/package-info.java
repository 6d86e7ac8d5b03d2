/** Tests of the query language through the public API: case files, the documentation's examples, and fuzzing. */
@NullMarked
package dev.tufa.language;

import org.jspecify.annotations.NullMarked;
