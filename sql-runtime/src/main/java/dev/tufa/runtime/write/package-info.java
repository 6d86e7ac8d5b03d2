/** Runs the write stages: gathers their changes, stores them in sets, and settles them at commit. */
@NullMarked
package dev.tufa.runtime.write;

import org.jspecify.annotations.NullMarked;
