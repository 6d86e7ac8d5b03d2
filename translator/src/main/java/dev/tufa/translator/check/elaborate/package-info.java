/**
 * Builds the typed form from scoped stages and inferred types. It types expressions, checks writes
 * against the schema, and rewrites all sugar into the few constraints that the compiler knows.
 */
@NullMarked
package dev.tufa.translator.check.elaborate;

import org.jspecify.annotations.NullMarked;
