/** Helps to word and show messages: near misses for a name, and text that is safe on a terminal. Internal. */
@NullMarked
package dev.tufa.error.text;

import org.jspecify.annotations.NullMarked;
