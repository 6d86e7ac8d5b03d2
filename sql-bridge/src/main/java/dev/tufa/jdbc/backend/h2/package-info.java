/** The SQL bridge and published views on H2. Only {@code ServiceLoader} refers to this package. */
@NullMarked
package dev.tufa.jdbc.backend.h2;

import org.jspecify.annotations.NullMarked;
