/** TypeDB's export format. */
@NullMarked
package dev.tufa.transfer.typedb;

import org.jspecify.annotations.NullMarked;
