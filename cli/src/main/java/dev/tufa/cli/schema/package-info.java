/** Draws a schema as a Mermaid or Graphviz diagram. */
@NullMarked
package dev.tufa.cli.schema;

import org.jspecify.annotations.NullMarked;
