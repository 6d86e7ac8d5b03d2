/** The Java API: open a {@link dev.tufa.api.Database} with {@link dev.tufa.api.Tufa} and run TypeQL. */
@NullMarked
package dev.tufa.api;

import org.jspecify.annotations.NullMarked;
