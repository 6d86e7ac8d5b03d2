/** Runs a checked pipeline as a sequence of steps, each one read plan or one write plan. It passes rows between steps, and leaves joins to the backend. */
@NullMarked
package dev.tufa.runtime.pipeline;

import org.jspecify.annotations.NullMarked;
