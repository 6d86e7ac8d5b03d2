/** The entry points of the JDBC driver. They are the only public API of this module. */
@NullMarked
package dev.tufa.jdbc;

import org.jspecify.annotations.NullMarked;
