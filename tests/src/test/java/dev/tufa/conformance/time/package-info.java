/** The steps about clocks, which every kind of scenario has. */
@NullMarked
package dev.tufa.conformance.time;

import org.jspecify.annotations.NullMarked;
