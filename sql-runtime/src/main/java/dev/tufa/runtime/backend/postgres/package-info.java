/** Everything that is particular to PostgreSQL. */
@NullMarked
package dev.tufa.runtime.backend.postgres;

import org.jspecify.annotations.NullMarked;
