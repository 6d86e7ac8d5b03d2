/** Runs the write stages: buffers their changes, stores them in batches, and checks them at commit. */
@NullMarked
package dev.tufa.runtime.write;

import org.jspecify.annotations.NullMarked;
