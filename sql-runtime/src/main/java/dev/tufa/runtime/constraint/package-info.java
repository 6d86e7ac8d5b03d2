/** Checks data against the schema's annotations: values, uniqueness and cardinality. */
@NullMarked
package dev.tufa.runtime.constraint;

import org.jspecify.annotations.NullMarked;
