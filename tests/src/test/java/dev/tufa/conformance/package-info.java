/** Runs TypeDB's behaviour scenarios with Cucumber, through the public Java API or a server. */
@NullMarked
package dev.tufa.conformance;

import org.jspecify.annotations.NullMarked;
