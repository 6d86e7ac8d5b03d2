/**
 * Semantic analysis: checks a query against a schema and gives its typed form. The passes are the subpackages
 * {@code scope}, {@code infer} and {@code elaborate}, in that order. Nothing here reads data.
 */
@NullMarked
package dev.tufa.translator.check;

import org.jspecify.annotations.NullMarked;
