/** Tests of writes, constraints and migrations, alone and under concurrency. */
@NullMarked
package dev.tufa.storage;

import org.jspecify.annotations.NullMarked;
