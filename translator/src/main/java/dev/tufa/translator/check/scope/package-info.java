/**
 * Scoping, the checks that need no types: which variable each name means, what binds it and in what order, and whether
 * it holds a type, an instance, a value or a list. Type labels stay unresolved here.
 */
@NullMarked
package dev.tufa.translator.check.scope;

import org.jspecify.annotations.NullMarked;
