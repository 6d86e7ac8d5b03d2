/**
 * Checks a query against a schema and gives its typed form. The passes live in the subpackages, and
 * run in the order {@code scope}, {@code infer}, {@code build}. Nothing here touches data.
 */
@NullMarked
package dev.tufa.translator.check;

import org.jspecify.annotations.NullMarked;
