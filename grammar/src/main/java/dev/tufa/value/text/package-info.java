/** The spellings of values that only Tufa itself needs. */
@NullMarked
package dev.tufa.value.text;

import org.jspecify.annotations.NullMarked;
