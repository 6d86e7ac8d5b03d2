/** PostgreSQL's types as the bridge knows them, the table of its functions, and the rules that resolve a call. */
@NullMarked
package dev.tufa.jdbc.bridge.function;

import org.jspecify.annotations.NullMarked;
