/** The interface that each database product implements, in a package of its own below this one. */
@NullMarked
package dev.tufa.runtime.backend;

import org.jspecify.annotations.NullMarked;
