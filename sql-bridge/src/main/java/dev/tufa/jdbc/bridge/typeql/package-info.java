/** Lets SQL read a TypeQL query as a table: as a subquery where possible, and otherwise by running it first. */
@NullMarked
package dev.tufa.jdbc.bridge.typeql;

import org.jspecify.annotations.NullMarked;
