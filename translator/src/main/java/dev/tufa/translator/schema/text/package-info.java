/** A schema as text: TypeQL for people, and a versioned form for the catalog. */
@NullMarked
package dev.tufa.translator.schema.text;

import org.jspecify.annotations.NullMarked;
