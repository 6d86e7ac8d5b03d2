/** Parses PostgreSQL's queries, and JDBC's escapes, into a syntax tree. It knows no tables and no types. */
@NullMarked
package dev.tufa.jdbc.bridge.parse;

import org.jspecify.annotations.NullMarked;
