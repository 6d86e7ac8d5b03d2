/** Gives SQL the rows of a TypeQL query: as a subquery where one statement can say it, and otherwise by running it first. */
@NullMarked
package dev.tufa.jdbc.bridge.typeql;

import org.jspecify.annotations.NullMarked;
