/** Compiles and runs read stages. */
@NullMarked
package dev.tufa.runtime.read;

import org.jspecify.annotations.NullMarked;
