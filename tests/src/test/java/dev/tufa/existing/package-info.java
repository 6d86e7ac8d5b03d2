/** Tests of queries over tables that Tufa did not make. */
@NullMarked
package dev.tufa.existing;

import org.jspecify.annotations.NullMarked;
