/** The only way into the runtime for the JDBC driver, the command line and other front ends. It is not part of the promised API. */
@NullMarked
package dev.tufa.runtime.spi;

import org.jspecify.annotations.NullMarked;
