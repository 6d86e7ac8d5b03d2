/** TypeQL's values and value types, with their written forms. */
@NullMarked
package dev.tufa.value;

import org.jspecify.annotations.NullMarked;
