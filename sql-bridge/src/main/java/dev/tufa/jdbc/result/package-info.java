/** Presents rows from any source as JDBC result sets, and errors as JDBC exceptions. */
@NullMarked
package dev.tufa.jdbc.result;

import org.jspecify.annotations.NullMarked;
