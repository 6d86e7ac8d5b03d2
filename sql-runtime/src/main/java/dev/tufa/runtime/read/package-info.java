/**
 * Runs compiled reads: binds parameters, drives the rounds of a recursion, and streams the answers. The backend does every
 * join; the relations held here are only collected, deduplicated and sent back.
 */
@NullMarked
package dev.tufa.runtime.read;

import org.jspecify.annotations.NullMarked;
