/** A query compiled against one schema version: its given stage, its steps and the shape of its answers. */
@NullMarked
package dev.tufa.runtime.query;

import org.jspecify.annotations.NullMarked;
