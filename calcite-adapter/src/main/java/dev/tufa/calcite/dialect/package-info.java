/** What the compiler asks of a database product: its capabilities and its SQL. Each backend implements these. */
@NullMarked
package dev.tufa.calcite.dialect;

import org.jspecify.annotations.NullMarked;
