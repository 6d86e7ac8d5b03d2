/** The service through which a database product supports the SQL bridge and published views. */
@NullMarked
package dev.tufa.jdbc.backend;

import org.jspecify.annotations.NullMarked;
