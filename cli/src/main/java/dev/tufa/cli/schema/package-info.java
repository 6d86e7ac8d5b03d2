/** Reads a database's schema back as a value, and draws it as a Mermaid or Graphviz diagram. */
@NullMarked
package dev.tufa.cli.schema;

import org.jspecify.annotations.NullMarked;
