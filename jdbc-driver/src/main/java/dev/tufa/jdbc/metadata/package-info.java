/** Describes the driver and the bridge's tables to tools, as {@code DatabaseMetaData}. */
@NullMarked
package dev.tufa.jdbc.metadata;

import org.jspecify.annotations.NullMarked;
