/** What each backend can do, and how it spells types and literals. */
@NullMarked
package dev.tufa.calcite.dialect;

import org.jspecify.annotations.NullMarked;
