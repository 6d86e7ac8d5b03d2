/** Tests of {@code @materialized} functions. */
@NullMarked
package dev.tufa.materialized;

import org.jspecify.annotations.NullMarked;
