/** The Java API's implementation: databases, transactions, and the path of a query from text to answers. */
@NullMarked
package dev.tufa.runtime.engine;

import org.jspecify.annotations.NullMarked;
