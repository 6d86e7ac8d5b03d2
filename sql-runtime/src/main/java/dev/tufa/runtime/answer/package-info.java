/** Converts between the cells that plans pass around and the concepts, columns and given rows of the API. */
@NullMarked
package dev.tufa.runtime.answer;

import org.jspecify.annotations.NullMarked;
