/** The SQL bridge and published views on PostgreSQL. Only {@code ServiceLoader} refers to this package. */
@NullMarked
package dev.tufa.jdbc.backend.postgres;

import org.jspecify.annotations.NullMarked;
