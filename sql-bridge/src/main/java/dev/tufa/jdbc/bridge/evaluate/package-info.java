/** PostgreSQL's functions in Java. An embedded H2 calls them where its own would give another answer. Each gives
 * PostgreSQL's result or throws; a null operand gives null unless the parameter is an {@code Object}. */
@NullMarked
package dev.tufa.jdbc.bridge.evaluate;

import org.jspecify.annotations.NullMarked;
