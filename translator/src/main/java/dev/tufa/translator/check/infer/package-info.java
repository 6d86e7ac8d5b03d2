/**
 * Type inference: narrows the set of schema types that each variable can have until every statement
 * agrees. Each block has its own sets, tied to those of the block around it, so no normal form of
 * the pattern is ever built.
 */
@NullMarked
package dev.tufa.translator.check.infer;

import org.jspecify.annotations.NullMarked;
