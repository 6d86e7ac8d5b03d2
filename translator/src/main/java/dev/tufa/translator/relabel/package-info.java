/** Carries the renaming of types and roles into the text of the stored functions. */
@NullMarked
package dev.tufa.translator.relabel;

import org.jspecify.annotations.NullMarked;
