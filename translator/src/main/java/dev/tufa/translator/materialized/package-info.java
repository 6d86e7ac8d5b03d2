/** Decides whether a function can be {@code @materialized}, and derives the Datalog that keeps its rows current. It knows no SQL. */
@NullMarked
package dev.tufa.translator.materialized;

import org.jspecify.annotations.NullMarked;
