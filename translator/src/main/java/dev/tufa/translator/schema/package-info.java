/** The type system as an immutable value: types, capabilities, annotations and their look-ups. */
@NullMarked
package dev.tufa.translator.schema;

import org.jspecify.annotations.NullMarked;
