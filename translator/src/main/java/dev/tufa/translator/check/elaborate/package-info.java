/**
 * Elaboration: builds the typed query from scoped stages and inferred types. It types expressions, checks writes
 * against the schema, and desugars the language into the few constraints that the compiler knows.
 */
@NullMarked
package dev.tufa.translator.check.elaborate;

import org.jspecify.annotations.NullMarked;
