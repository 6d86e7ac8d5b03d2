/** The quotes and escapes of string literals, shared by the parser and the printers. Internal. */
@NullMarked
package dev.tufa.value.quoting;

import org.jspecify.annotations.NullMarked;
