/** The steps of the scenarios about TypeQL itself. */
@NullMarked
package dev.tufa.conformance.language;

import org.jspecify.annotations.NullMarked;
