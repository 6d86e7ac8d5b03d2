/** Runs TypeDB's behaviour scenarios against the public Java API, with Cucumber. */
@NullMarked
package dev.tufa.conformance;

import org.jspecify.annotations.NullMarked;
