/** Works out how one storage plan becomes the next: which tables stay, and which facts move. */
@NullMarked
package dev.tufa.mapping.migration;

import org.jspecify.annotations.NullMarked;
