/** The entry points of the JDBC driver: the only classes of this module that are promised. */
@NullMarked
package dev.tufa.jdbc;

import org.jspecify.annotations.NullMarked;
