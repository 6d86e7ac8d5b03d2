/** Differential tests of values: the Java definitions against the SQL on each backend. */
@NullMarked
package dev.tufa.values;

import org.jspecify.annotations.NullMarked;
