/** {@code define}, {@code undefine} and {@code redefine} as functions from schema to schema; sees no data. */
@NullMarked
package dev.tufa.translator.schema.change;

import org.jspecify.annotations.NullMarked;
