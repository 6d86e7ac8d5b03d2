/** Designs Tufa's own tables for a schema, and presents them as a layout. It runs no SQL. */
@NullMarked
package dev.tufa.mapping.tables;

import org.jspecify.annotations.NullMarked;
