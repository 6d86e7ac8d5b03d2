/** The one exception that Tufa throws, its catalogue of codes, and places in query text. */
@NullMarked
package dev.tufa.error;

import org.jspecify.annotations.NullMarked;
