/** Everything that is particular to H2. */
@NullMarked
package dev.tufa.runtime.backend.h2;

import org.jspecify.annotations.NullMarked;
