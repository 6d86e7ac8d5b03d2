/** Lets a timeout or a cancellation end work that never calls the backend, such as compilation. */
@NullMarked
package dev.tufa.error.stop;

import org.jspecify.annotations.NullMarked;
