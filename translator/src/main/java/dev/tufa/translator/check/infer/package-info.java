/**
 * Type inference by constraint propagation. Each variable has a domain of schema types in each block, tied to its
 * domain in the enclosing block, so the pattern is never expanded to disjunctive normal form.
 */
@NullMarked
package dev.tufa.translator.check.infer;

import org.jspecify.annotations.NullMarked;
